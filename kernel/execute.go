package kernel

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"time"

	"critlab/kernel/internal/console"
	"critlab/kernel/internal/output"
	"critlab/kernel/internal/progress"
	"critlab/kernel/internal/wire"
)

type executeRequest struct {
	Code            string            `json:"code"`
	Silent          bool              `json:"silent"`
	StoreHistory    bool              `json:"store_history"`
	UserExpressions map[string]string `json:"user_expressions"`
	AllowStdin      *bool             `json:"allow_stdin"`
	StopOnError     bool              `json:"stop_on_error"`
}

func (k *kernel) execute(m *wire.Message) (content, error) {
	request := executeRequest{StoreHistory: true, StopOnError: true}
	if err := decode(m, &request); err != nil {
		return nil, err
	}
	ctx, done := k.interrupts.begin(m)
	defer done()
	if k.interrupts.aborts(m) {
		return content{"status": "aborted"}, nil
	}

	counted := request.StoreHistory && !request.Silent
	if counted {
		k.executionCount++
	}
	if request.Silent {
		defer k.console.Divert(console.NewRecorder(0))()
	} else {
		k.page.turnTo(m)
		k.page.send("execute_input", content{"code": request.Code, "execution_count": k.executionCount})
	}
	k.beginCell(m, request)

	shown, err := k.runCell(ctx, m, request)
	if counted {
		k.history.add(k.executionCount, request.Code, shown)
	}
	if err != nil {
		return k.fail(request, err), nil
	}
	if !request.Silent {
		k.page.result(k.executionCount, shown)
	}
	return content{"payload": []content{}, "user_expressions": k.evaluateAll(ctx, request.UserExpressions)}, nil
}

// beginCell tells the widgets which cell runs. JupyterLab names its cells;
// for other clients, the same code is the same cell.
func (k *kernel) beginCell(m *wire.Message, request executeRequest) {
	var metadata struct {
		CellID       string
		DeletedCells []string
	}
	_ = json.Unmarshal(m.Metadata, &metadata) // metadata is free-form
	unattended := request.AllowStdin != nil && !*request.AllowStdin
	k.widgets.BeginCell(cmp.Or(metadata.CellID, request.Code), metadata.DeletedCells, unattended)
}

func (k *kernel) runCell(ctx context.Context, m *wire.Message, request executeRequest) ([]output.Bundle, error) {
	if err := k.console.Mend(); err != nil {
		return nil, err
	}
	defer k.console.Flush()
	drawBar, ask := k.page.drawBar, noInput
	if request.Silent {
		drawBar = func(output.Bundle) {}
	}
	if request.AllowStdin != nil && *request.AllowStdin {
		ask = func(ctx context.Context) (string, error) { return k.askUser(ctx, m) }
	}
	defer k.console.ServeInput(ctx, ask)()
	defer progress.Watch(ctx, drawBar)()
	return k.evaluator.Execute(ctx, request.Code)
}

func (k *kernel) fail(request executeRequest, err error) content {
	reply := failureContent(err)
	if !request.Silent {
		k.page.send("error", reply)
	}
	if request.StopOnError && !request.Silent {
		// Before the reply, so that what a client sends in answer to it does run.
		k.queue.awaitStragglers()
		k.interrupts.abortBefore(time.Now())
	} else {
		k.interrupts.abortBefore(time.Time{})
	}
	reply["status"] = "error"
	return reply
}

// evaluateAll answers a request's user_expressions.
func (k *kernel) evaluateAll(ctx context.Context, expressions map[string]string) content {
	results := content{}
	for name, code := range expressions {
		var result content
		if shown, err := k.runCell(ctx, nil, executeRequest{Code: code, Silent: true}); err != nil {
			result = failureContent(err)
			result["status"] = "error"
		} else {
			result = displayContent(lastOf(shown), "")
			result["status"] = "ok"
		}
		results[name] = result
	}
	return results
}

func lastOf(shown []output.Bundle) output.Bundle {
	if len(shown) == 0 {
		return output.Bundle{}
	}
	return shown[len(shown)-1]
}

var errNoInput = errors.New("the client gives no input")

func noInput(context.Context) (string, error) { return "", errNoInput }

// askUser gets a line from the client that sent the running cell.
func (k *kernel) askUser(ctx context.Context, parent *wire.Message) (string, error) {
	const endOfInput = "\x04" // what consoles send for Ctrl-D
	stdin := k.sockets.Stdin
	for len(stdin.Messages) > 0 {
		<-stdin.Messages // a late answer to an interrupted question
	}
	if !stdin.Reaches(ctx, parent) {
		return "", errNoInput
	}
	question := wire.Outgoing{Type: "input_request", Content: content{"prompt": "", "password": false}}
	if err := stdin.Send(parent, question); err != nil {
		return "", err
	}
	for {
		select {
		case <-ctx.Done():
			return "", ctx.Err()
		case m := <-stdin.Messages:
			var reply struct{ Value string }
			if m.Header.Type != "input_reply" || decode(m, &reply) != nil {
				continue
			}
			if reply.Value == endOfInput {
				return "", errNoInput
			}
			return reply.Value, nil
		}
	}
}
