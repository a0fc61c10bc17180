package kernel

import (
	"encoding/json"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"critlab/kernel/internal/engine"
	"critlab/kernel/internal/wire"
)

// content is the body of a message that we send.
type content = map[string]any

// A handler returns its request's reply. Status "ok" goes without saying.
type handler func(k *kernel, m *wire.Message) (content, error)

var shellHandlers = map[string]handler{
	"execute_request":     (*kernel).execute,
	"complete_request":    (*kernel).complete,
	"inspect_request":     (*kernel).inspect,
	"is_complete_request": (*kernel).isComplete,
	"history_request":     (*kernel).recall,
	"comm_info_request":   (*kernel).commInfo,
	"comm_open":           (*kernel).commOpen,
	"comm_msg":            (*kernel).commMessage,
	"comm_close":          (*kernel).commClose,
	"kernel_info_request": (*kernel).kernelInfo,
	"shutdown_request":    (*kernel).shutdown,
}

// controlHandlers answer while a cell runs.
var controlHandlers = map[string]handler{
	"interrupt_request":   (*kernel).interrupt,
	"kernel_info_request": (*kernel).kernelInfo,
	"shutdown_request":    (*kernel).shutdown,
}

// handle is the one place that sends busy, the reply and idle.
func (k *kernel) handle(channel *wire.Router, handlers map[string]handler, m *wire.Message) {
	k.publish(m, status("busy"))
	defer k.publish(m, status("idle"))

	reply, err := k.callHandler(handlers[m.Header.Type], m)
	if err != nil {
		k.log.Printf("%.80s: %v", m.Header.Type, err)
		reply = failureContent(err)
		reply["status"] = "error"
	}
	name, isRequest := strings.CutSuffix(m.Header.Type, "_request")
	if !isRequest {
		return
	}
	if reply["status"] == nil {
		reply["status"] = "ok"
	}
	// A number on an aborted cell would make it look as if it had run.
	if name == "execute" && channel == k.sockets.Shell && reply["status"] != "aborted" {
		reply["execution_count"] = k.executionCount
	}
	if err := channel.Send(m, wire.Outgoing{Type: name + "_reply", Content: reply}); err != nil {
		k.log.Print(err)
	}
}

// callHandler keeps a fault of ours from costing the user their variables.
func (k *kernel) callHandler(h handler, m *wire.Message) (reply content, err error) {
	if h == nil {
		return nil, fmt.Errorf("critlab does not take %.80q messages on this channel", m.Header.Type)
	}
	defer func() {
		if cause := recover(); cause != nil {
			k.log.Printf("%v\n%s", cause, debug.Stack())
			reply, err = nil, fmt.Errorf("a fault in critlab, not in your code: %v", cause)
		}
	}()
	return h(k, m)
}

// decode reads a request's content over the defaults in request.
func decode[Request any](m *wire.Message, request *Request) error {
	if err := json.Unmarshal(m.Content, request); err != nil {
		return fmt.Errorf("malformed %s: %w", m.Header.Type, err)
	}
	return nil
}

func status(state string) wire.Outgoing {
	return wire.Outgoing{Type: "status", Content: content{"execution_state": state}}
}

func failureContent(err error) content {
	f := engine.AsError(err)
	return content{"ename": f.Name, "evalue": f.Message, "traceback": f.Traceback}
}

func (k *kernel) kernelInfo(*wire.Message) (content, error) {
	return content{
		"protocol_version":       wire.ProtocolVersion,
		"implementation":         "critlab",
		"implementation_version": k.version,
		"language_info": content{
			"name": "go", "version": strings.TrimPrefix(runtime.Version(), "go"),
			"mimetype": "text/x-go", "file_extension": ".go", "pygments_lexer": "go", "codemirror_mode": "go",
		},
		"banner":     engine.Banner(k.version),
		"debugger":   false,
		"help_links": []content{{"text": "A Tour of Go", "url": "https://go.dev/tour/"}},
	}, nil
}

func (k *kernel) interrupt(*wire.Message) (content, error) {
	k.interrupts.fire()
	return content{}, nil
}

// shutdown only asks: serve lets this request's reply and idle out first.
func (k *kernel) shutdown(m *wire.Message) (content, error) {
	var request struct{ Restart bool }
	if err := decode(m, &request); err != nil {
		return nil, err
	}
	k.quit()
	return content{"restart": request.Restart}, nil
}
