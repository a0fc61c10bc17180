package kernel

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"

	"critlab/kernel/internal/wire"
	"critlab/kernel/internal/wire/wiretest"
)

// roleVariable turns the test binary into the process under test, which so has
// its own signals and streams, and is checked by the race detector too.
const roleVariable = "CRITLAB_TEST_ROLE"

func TestMain(m *testing.M) {
	var err error
	switch os.Getenv(roleVariable) {
	case "":
		os.Exit(m.Run())
	case "kernel":
		err = Serve(context.Background(), os.Args[1], "test")
	case "repl":
		err = REPL(context.Background(), "test")
	case "parent":
		_, err = io.Copy(io.Discard, os.Stdin)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func command(t testing.TB, role string, args ...string) *exec.Cmd {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(self, args...)
	cmd.Env = append(os.Environ(), roleVariable+"="+role, "JPY_PARENT_PID=", "JPY_SESSION_NAME=", "GORACE=atexit_sleep_ms=0")
	cmd.Dir = t.TempDir()
	return cmd
}

// client drives a real kernel on loopback.
type client struct {
	t                            testing.TB
	connection                   wire.Connection
	process                      *os.Process
	exited                       chan struct{}
	shell, control, stdin, iopub *wiretest.Socket
}

// startKernel starts a kernel that must exit cleanly at the test's end.
func startKernel(t testing.TB, environment ...string) *client {
	t.Helper()
	c := &client{t: t, connection: wiretest.FreeConnection(t), exited: make(chan struct{})}
	path := filepath.Join(t.TempDir(), "connection.json")
	data, _ := json.Marshal(c.connection)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	var log bytes.Buffer
	cmd := command(t, "kernel", path)
	cmd.Env, cmd.Stderr = append(cmd.Env, environment...), &log
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	c.process = cmd.Process
	go func() { _ = cmd.Wait(); close(c.exited) }()
	t.Cleanup(func() {
		_ = c.process.Kill()
		if <-c.exited; t.Failed() || !cmd.ProcessState.Success() {
			t.Errorf("the kernel ended with %v, and logged:\n%s", cmd.ProcessState, &log)
		}
	})
	c.connect()
	t.Cleanup(c.shutDown)
	return c
}

func (c *client) connect() {
	dial := func(port int, kind zmq4.SocketType) *wiretest.Socket {
		return wiretest.Dial(c.t, c.connection, port, kind, "client")
	}
	c.iopub, c.stdin = dial(c.connection.IOPubPort, zmq4.Sub), dial(c.connection.StdinPort, zmq4.Dealer)
	c.control, c.shell = dial(c.connection.ControlPort, zmq4.Dealer), dial(c.connection.ShellPort, zmq4.Dealer)
}

func (c *client) shutDown() {
	select {
	case <-c.exited:
	default:
		control := wiretest.Dial(c.t, c.connection, c.connection.ControlPort, zmq4.Dealer, "")
		control.Send(wire.Outgoing{Type: "shutdown_request"})
		c.awaitExit()
	}
}

func (c *client) awaitExit() {
	c.t.Helper()
	select {
	case <-c.exited:
	case <-time.After(wiretest.Patience):
		c.t.Error("the kernel is still running")
	}
}

// message is a decoded message.
type message struct {
	kind, parent string
	body         content
	buffers      [][]byte
}

func (c *client) receive(socket *wiretest.Socket) message {
	c.t.Helper()
	m := socket.Receive()
	parent := wiretest.Unmarshal[wire.Header](c.t, m.Parent).ID
	return message{m.Header.Type, parent, wiretest.Unmarshal[content](c.t, m.Content), m.Buffers}
}

// at returns what lies under a path of keys, or nil.
func (m message) at(path ...string) any {
	var value any = m.body
	for _, key := range path {
		object, _ := value.(content)
		value = object[key]
	}
	return value
}

func (m message) text(path ...string) string { return fmt.Sprint(m.at(path...)) }

// outputs are a request's messages on iopub, between busy and idle.
type outputs []message

func (c *client) outputsOf(id string) (all outputs) {
	c.t.Helper()
	for {
		switch m := c.receive(c.iopub); {
		case m.parent != id || m.at("execution_state") == "busy":
		case m.at("execution_state") == "idle":
			return all
		default:
			all = append(all, m)
		}
	}
}

func (all outputs) of(kind string) (some outputs) {
	for _, m := range all {
		if m.kind == kind {
			some = append(some, m)
		}
	}
	return some
}

func (all outputs) kinds() string {
	var kinds []string
	for _, m := range all {
		kinds = append(kinds, m.kind)
	}
	return strings.Join(kinds, " ")
}

// plain joins the text of streams and results.
func (all outputs) plain() string {
	var text strings.Builder
	for _, m := range all {
		switch m.kind {
		case "stream":
			text.WriteString(m.text("text"))
		case "execute_result":
			text.WriteString(m.text("data", "text/plain"))
		}
	}
	return text.String()
}

func (c *client) send(kind string, body content) string {
	return c.shell.Send(wire.Outgoing{Type: kind, Content: body})
}

func (c *client) start(code string) string { return c.send("execute_request", content{"code": code}) }

func (c *client) finish(id string) (reply message, shown outputs) {
	c.t.Helper()
	shown = c.outputsOf(id)
	if reply = c.receive(c.shell); reply.parent != id {
		c.t.Fatalf("got a %s to another request", reply.kind)
	}
	return reply, shown
}

func (c *client) request(kind string, body content) message {
	c.t.Helper()
	reply, _ := c.finish(c.send(kind, body))
	return reply
}

// run runs a cell that must succeed.
func (c *client) run(code string) outputs {
	c.t.Helper()
	reply, shown := c.finish(c.start(code))
	if reply.at("status") != "ok" {
		c.t.Fatalf("%s: got %v, want ok", code, reply.body)
	}
	return shown
}

// await reads iopub up to the first message of a kind.
func (c *client) await(kind string) message {
	c.t.Helper()
	for {
		if m := c.receive(c.iopub); m.kind == kind {
			return m
		} else if m.kind == "error" {
			c.t.Fatalf("got %v, want a %s", m.body, kind)
		}
	}
}

func (c *client) interrupt() {
	c.t.Helper()
	c.control.Send(wire.Outgoing{Type: "interrupt_request"})
	want(c.t, c.receive(c.control).kind, "interrupt_reply")
}

// want compares as text, since JSON has its own types.
func want(t testing.TB, got, wanted any) {
	t.Helper()
	if fmt.Sprint(got) != fmt.Sprint(wanted) {
		t.Errorf("got %.500q, want %.500q", fmt.Sprint(got), fmt.Sprint(wanted))
	}
}

func wantIn(t testing.TB, got any, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(fmt.Sprint(got), part) {
			t.Errorf("got %.800q, want %q in it", fmt.Sprint(got), part)
		}
	}
}
