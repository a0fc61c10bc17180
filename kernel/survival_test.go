package kernel

import (
	"fmt"
	"os"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/go-zeromq/zmq4"

	"critlab/kernel/internal/wire"
	"critlab/kernel/internal/wire/wiretest"
)

// startWithState returns a kernel, and a check that its variables and closures
// have survived.
func startWithState(t *testing.T) (c *client, check func()) {
	c = startKernel(t)
	c.run("import (\"log\"; \"os\"; \"runtime\"; \"strings\"; \"time\")\nkept := 40\nnext := func() int { kept++; return kept }")
	calls := 40
	return c, func() {
		t.Helper()
		calls++
		want(t, c.run("next()").of("execute_result").plain(), calls)
	}
}

func TestAccidentsCostNoVariables(t *testing.T) {
	c, check := startWithState(t)
	for _, code := range []string{`panic("boom")`, "os.Exit(3)", `log.Fatal("no")`} {
		want(t, code+c.request("execute_request", content{"code": code}).text("status"), code+"error")
		check()
	}
	c.run("os.Stdout.Close(); os.Stderr.Close(); os.Stdin.Close()")
	want(t, c.run(`fmt.Print("heard")`).plain(), "heard")
}

func TestPrintingCostsNoVariables(t *testing.T) {
	c, check := startWithState(t)
	c.run("type node struct{ parts []any }\nloop := []any{1, 2}\nloop[1] = node{loop}")
	for _, code := range []string{
		"fmt.Println(loop)", `s := fmt.Sprintf("%d", &loop)`, `fmt.Errorf("%v", loop)`, "log.Fatal(loop)", "p := fmt.Print; p(loop)",
		"println(loop)",
	} {
		wantIn(t, c.request("execute_request", content{"code": code}).at("evalue"), "contains itself")
		check()
	}
	wantIn(t, c.request("execute_request", content{"code": "panic(loop)"}).at("evalue"), "panic: a value of type")
	want(t, c.run(`fmt.Printf("%T %d", loop, len(fmt.Sprintf("%p", loop)[:2]))`).plain(), "[]interface {} 2")
	wantIn(t, c.run("loop").plain(), "contains itself")

	c.run("m := map[int]int{}\nheld := struct{ m map[int]int }{m}\ngo func() { for i := 0; ; i++ { m[i%300] = i; delete(m, (i+150)%300) } }()")
	c.run(`for range 200 { _ = fmt.Sprint(m, &held) }
		for range 20 { display.Show(m, held); display.Table([]any{held, m}) }`)
	check()
}

func TestInterruptsStopTheCellAndAbortTheQueue(t *testing.T) {
	c, check := startWithState(t)
	interrupts := []func(){c.interrupt}
	if runtime.GOOS != "windows" {
		interrupts = append(interrupts, func() { _ = c.process.Signal(os.Interrupt) })
	}
	for _, interrupt := range interrupts {
		for _, code := range []string{"for {}", "time.Sleep(time.Hour)", "<-make(chan int)", `for { fmt.Println("more") }`, "for { display.Show(1) }"} {
			running, queued := c.start("fmt.Println(\"started\")\n"+code), c.start("kept = 0")
			c.await("stream")

			c.control.Send(wire.Outgoing{Type: "kernel_info_request"})
			want(t, c.receive(c.control).kind, "kernel_info_reply")
			interrupt()
			reply, _ := c.finish(running)
			want(t, code+reply.text("status"), code+"error")
			reply, shown := c.finish(queued)
			want(t, reply.text("status")+shown.kinds(), "aborted")
			want(t, reply.at("execution_count"), nil)
			check()
		}
	}
	c.interrupt() // an idle kernel takes no notice
	check()
}

func TestAnInterruptAmongQuickCellsIsNotLost(t *testing.T) {
	c := startKernel(t)
	const count = 2000
	for range count {
		c.start("1")
	}
	c.interrupt()
	aborted := 0
	for range count {
		if c.receive(c.shell).at("status") == "aborted" {
			aborted++
		}
	}
	if aborted == 0 {
		t.Error("every cell ran, want the waiting ones aborted")
	}
}

func TestAnErrorAbortsOnlyQueuedCells(t *testing.T) {
	c, check := startWithState(t)
	const failing = "time.Sleep(100 * time.Millisecond); panic(1)"
	ids := []string{c.start(failing), c.start("kept = 0"), c.send("kernel_info_request", nil), c.start("kept = 0")}
	for i, status := range []string{"error", "aborted", "ok", "aborted"} {
		reply, _ := c.finish(ids[i])
		want(t, reply.at("status"), status)
	}
	check()

	first, second := c.send("execute_request", content{"code": failing, "stop_on_error": false}), c.start("7")
	c.finish(first)
	_, shown := c.finish(second)
	want(t, shown.plain(), 7)
}

func TestBadMessagesAreSurvived(t *testing.T) {
	c, check := startWithState(t)
	spoil := wire.Outgoing{Type: "execute_request", Content: content{"code": "kept = 0"}}
	tampered := c.shell.Encode(spoil)
	tampered[1][0] ^= 1
	c.shell.SendFrames(tampered...)
	c.shell.SendFrames(c.shell.Encode(spoil)[:4]...)
	c.shell.SendFrames([]byte("junk"))
	c.control.SendFrames([]byte("junk"))
	c.shell.Send(wire.Outgoing{Type: "execute_request", Content: []int{1}})
	check()

	once := c.shell.Encode(wire.Outgoing{Type: "kernel_info_request"})
	c.shell.SendFrames(once...)
	c.shell.SendFrames(once...)
	want(t, c.receive(c.shell).kind, "kernel_info_reply")
	check() // fails on a second reply

	for kind, body := range map[string]content{
		"execute_request": {"code": 5}, "complete_request": {"cursor_pos": "x"}, "novel_request": nil,
		"history_request": {"hist_access_type": "x"}, "shutdown_request": {"restart": "x"},
	} {
		want(t, kind+c.request(kind, body).text("status"), kind+"error")
	}
	c.outputsOf(c.send("comm_msg", content{"comm_id": "nobody", "data": 3}))
	want(t, c.request("complete_request", content{"code": "ke", "cursor_pos": -5}).at("status"), "ok")
	check()
}

func TestReconnectDuringARun(t *testing.T) {
	c, check := startWithState(t)
	id := c.start(`for { fmt.Println("tick"); time.Sleep(time.Millisecond) }`)
	c.await("stream")
	for _, socket := range []*wiretest.Socket{c.shell, c.control, c.stdin, c.iopub} {
		socket.Raw.Close()
	}
	c.connect()
	want(t, c.await("stream").parent, id)
	c.interrupt()
	reply, _ := c.finish(id)
	want(t, reply.at("status"), "error")
	check()
}

// liveHeapMB is what the kernel holds on to.
func liveHeapMB(c *client) int {
	text := c.run("var m runtime.MemStats\nruntime.GC()\nruntime.ReadMemStats(&m)\nint(m.HeapAlloc >> 20)").plain()
	megabytes, err := strconv.Atoi(text)
	if err != nil {
		c.t.Fatal(err)
	}
	return megabytes
}

func TestStalledAndVanishedClientsCostBoundedMemory(t *testing.T) {
	c, check := startWithState(t)
	before := liveHeapMB(c)
	const flood = "page := strings.Repeat(\"x\", 1<<17)\nfor range 400 { display.HTML(page) }\nfmt.Println(page)"

	wiretest.Dial(t, c.connection, c.connection.IOPubPort, zmq4.Sub, "") // never reads
	want(t, len(c.run(flood).of("display_data")), 400)

	c.iopub.Raw.Close()
	c.start(flood)
	want(t, c.receive(c.shell).at("status"), "ok")
	c.iopub = wiretest.Dial(t, c.connection, c.connection.IOPubPort, zmq4.Sub, "")
	if after := liveHeapMB(c); after > before+16 {
		t.Errorf("the heap grew from %d to %d MB, want at most 16 more", before, after)
	}
	check()
}

func TestShutdownDuringARunDeliversReplyAndIdle(t *testing.T) {
	c := startKernel(t)
	c.start("fmt.Println()\nfor {}")
	c.await("stream")
	id := c.control.Send(wire.Outgoing{Type: "shutdown_request", Content: content{"restart": true}})
	c.awaitExit()
	want(t, c.receive(c.control).at("restart"), true)
	c.outputsOf(id)
}

func TestKernelExitsWithItsParent(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("on Windows the parent is an inherited handle, which only Jupyter's launcher passes")
	}
	parent := command(t, "parent")
	leash, err := parent.StdinPipe()
	if err == nil {
		err = parent.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	c := startKernel(t, fmt.Sprint("JPY_PARENT_PID=", parent.Process.Pid))
	c.start("fmt.Println()\nfor {}")
	c.await("stream")
	leash.Close()
	want(t, parent.Wait(), nil)
	c.awaitExit()
}

func TestARunawayAllocationIsStopped(t *testing.T) {
	c := startKernel(t, "GOMEMLIMIT=200MiB")
	c.run("kept := 42\ntext := \"x\"\nlist := []int{1}\nvar blocks [][]byte")
	for _, code := range []string{
		"for { text += text }", "for { list = append(list, list...) }",
		"for { blocks = append(blocks, make([]byte, 1<<16)) }",
	} {
		reply := c.request("execute_request", content{"code": code})
		if message := reply.text("evalue"); !strings.Contains(message, "more than the 200 MB that cells may hold") {
			t.Errorf("%s: got %q, want the allowance named", code, message)
		}
		want(t, c.run("text, list, blocks = \"\", nil, nil\nlist = append(list, 1)\nkept").of("execute_result").plain(), 42)
	}
	c.run("for range 1000 { blocks = [][]byte{make([]byte, 1<<20)} } // garbage does not count")
}
