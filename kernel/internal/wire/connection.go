// Package wire speaks Jupyter's wire protocol: connection files, signed
// messages and the five ZeroMQ sockets. It knows nothing of Go cells.
//
// zmq4 does the handshake and the framing of each connection. The sockets
// around those connections are our own, because zmq4's let one silent or
// stalled peer block all others, and let any peer claim unlimited memory.
package wire

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"strconv"

	"critlab/internal/textfile"
)

// Connection is the content of a Jupyter connection file.
type Connection struct {
	Transport       string `json:"transport"`
	IP              string `json:"ip"`
	ShellPort       int    `json:"shell_port"`
	ControlPort     int    `json:"control_port"`
	StdinPort       int    `json:"stdin_port"`
	IOPubPort       int    `json:"iopub_port"`
	HeartbeatPort   int    `json:"hb_port"`
	Key             string `json:"key"`
	SignatureScheme string `json:"signature_scheme"`
	// Jupyter gives these when it expects the sockets to be encrypted.
	CurvePublicKey string `json:"curve_publickey,omitempty"`
	CurveSecretKey string `json:"curve_secretkey,omitempty"`
}

// ReadConnection reads and checks a connection file.
func ReadConnection(path string) (Connection, error) {
	var c Connection
	text, err := textfile.Read(path)
	if err != nil {
		return c, fmt.Errorf("connection file: %w", err)
	}
	if err := json.Unmarshal([]byte(text), &c); err != nil {
		return c, fmt.Errorf("connection file %s is not the JSON that Jupyter writes: %w", path, err)
	}
	if err := c.check(); err != nil {
		return c, fmt.Errorf("connection file %s: %w", path, err)
	}
	return c, nil
}

func (c Connection) check() error {
	if c.CurvePublicKey != "" || c.CurveSecretKey != "" {
		return errors.New("it has CurveZMQ keys, but this kernel cannot encrypt its sockets: " +
			"turn Jupyter's transport encryption off for it, and use the ipc transport to keep other users out")
	}
	if c.Transport != "" && c.Transport != "tcp" && c.Transport != "ipc" {
		return fmt.Errorf("transport %q is unknown: use tcp or ipc", c.Transport)
	}
	for _, port := range []struct {
		key    string
		number int
	}{
		{"shell_port", c.ShellPort}, {"control_port", c.ControlPort}, {"stdin_port", c.StdinPort},
		{"iopub_port", c.IOPubPort}, {"hb_port", c.HeartbeatPort},
	} {
		if port.number < 1 || port.number > 65535 {
			return fmt.Errorf("%s is missing or out of range: give a port from 1 to 65535", port.key)
		}
	}
	_, err := NewCodec(c.SignatureScheme, c.Key)
	return err
}

// Address returns the network and address of one of c's ports, as package net
// spells them. Without an IP that is loopback.
func (c Connection) Address(port int) (network, address string) {
	if c.Transport == "ipc" {
		return "unix", fmt.Sprintf("%s-%d", c.IP, port)
	}
	host := cmp.Or(c.IP, "127.0.0.1")
	if host == "*" {
		host = ""
	}
	return "tcp", net.JoinHostPort(host, strconv.Itoa(port))
}

func (c Connection) listen(port int) (net.Listener, error) {
	network, address := c.Address(port)
	if network == "unix" {
		removeStaleSocket(address)
	}
	listener, err := net.Listen(network, address)
	if err != nil {
		return nil, fmt.Errorf("%w (is another kernel using this connection file?)", err)
	}
	return listener, nil
}

// removeStaleSocket deletes the socket file of a kernel that was killed. Any
// other kind of file, and a socket that still answers, is left alone.
func removeStaleSocket(path string) {
	if info, err := os.Lstat(path); err != nil || info.Mode()&fs.ModeSocket == 0 {
		return
	}
	conn, err := net.DialTimeout("unix", path, handshakeTimeout)
	if err == nil {
		_ = conn.Close()
	} else if !errors.Is(err, os.ErrDeadlineExceeded) {
		_ = os.Remove(path) // a failure shows when we listen
	}
}
