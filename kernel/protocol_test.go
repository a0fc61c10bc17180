package kernel

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"critlab/kernel/internal/wire"
)

func TestExecute(t *testing.T) {
	c := startKernel(t)
	info := c.request("kernel_info_request", nil)
	want(t, info.at("protocol_version"), "5.3")
	want(t, info.at("language_info", "mimetype"), "text/x-go")

	shown := c.run("x := 20\nfmt.Println(\"a\")\ndisplay.Markdown(\"b\")\nfmt.Println(\"c\")\nx + 1")
	want(t, shown.kinds(), "execute_input stream display_data stream execute_result")
	want(t, shown.plain(), "a\nc\n21")
	want(t, shown[2].at("metadata"), "map[]")

	reply, shown := c.finish(c.send("execute_request", content{
		"code": "x++; fmt.Println(x); x", "silent": true, "user_expressions": content{"good": "x * 2", "bad": "y"},
	}))
	want(t, shown.kinds(), "")
	want(t, reply.at("execution_count"), 1)
	want(t, reply.at("user_expressions", "good", "data", "text/plain"), 42)
	want(t, reply.at("user_expressions", "bad", "status"), "error")

	reply, shown = c.finish(c.start("undefinedName"))
	want(t, shown.kinds(), "execute_input error")
	want(t, reply.at("execution_count"), 2)
	wantIn(t, reply.at("traceback"), "undefined: undefinedName")

	warning := c.run(`_, err := thermo.LookupComponent("nothing")`).of("stream")
	want(t, warning[0].at("name"), "stderr")
	wantIn(t, warning.plain(), "err", "nothing")
	wantIn(t, c.run("widget.Interact(widget.Slider{}, func(float64) {})\n1").plain(), "Max above its Min")
}

func TestDisplaysAreUpdatedAndCleared(t *testing.T) {
	shown := startKernel(t).run("var live display.Live\nlive.Show(1)\nlive.Show(2)\ndisplay.Clear()")
	want(t, shown.kinds(), "execute_input display_data update_display_data clear_output")
	want(t, shown[2].at("transient", "display_id"), shown[1].at("transient", "display_id"))
}

func TestInput(t *testing.T) {
	c := startKernel(t)
	const code = "var a, b int\nfmt.Print(\"two numbers? \")\nfmt.Scan(&a, &b)\na * b"
	id := c.send("execute_request", content{"code": code, "allow_stdin": true})
	for _, answer := range []string{"6", "7"} {
		want(t, c.receive(c.stdin).parent, id)
		c.stdin.Send(wire.Outgoing{Type: "input_reply", Content: content{"value": answer}})
	}
	_, shown := c.finish(id)
	want(t, shown.plain(), "two numbers? 42")

	want(t, c.run("_, problem := fmt.Scan(&a)\nproblem.Error()").plain(), "EOF")

	id = c.send("execute_request", content{"code": code, "allow_stdin": true})
	c.receive(c.stdin)
	c.interrupt()
	reply, _ := c.finish(id)
	want(t, reply.at("status"), "error")
}

func TestCursorsCountCodePoints(t *testing.T) {
	c := startKernel(t)
	const code = "s := \"𝛼β\"; thermo.NewMix + 1"
	reply := c.request("complete_request", content{"code": code, "cursor_pos": 24})
	want(t, reply.at("matches"), "[NewMixture]")
	want(t, []any{reply.at("cursor_start"), reply.at("cursor_end")}, "[18 24]")
	want(t, c.request("complete_request", content{"code": "%ti", "cursor_pos": 99}).at("matches"), "[%time]")
	want(t, c.request("complete_request", content{"code": "zzzz", "cursor_pos": 4}).at("matches"), "[]")

	reply = c.request("inspect_request", content{"code": "/*𝛼𝛼𝛼𝛼*/ math.Sqrt(2)", "cursor_pos": 16})
	wantIn(t, reply.at("data", "text/plain"), "Sqrt(x float64) float64", "square root")
	for code, status := range map[string]string{"x := 1": "complete", "for {": "incomplete", "%time f(": "incomplete", "%who": "complete"} {
		want(t, code+c.request("is_complete_request", content{"code": code}).text("status"), code+status)
	}
}

func TestHistory(t *testing.T) {
	c := startKernel(t)
	for _, code := range []string{"1+1", "2*3", "1+1"} {
		c.run(code)
	}
	for wanted, request := range map[string]content{
		"[[1 2 [2*3 6]] [1 3 [1+1 2]]]": {"hist_access_type": "tail", "n": 2, "output": true},
		"[[1 2 2*3]]":                   {"hist_access_type": "range", "session": 1, "start": 2, "stop": 3},
		"[[1 1 1+1] [1 3 1+1]]":         {"hist_access_type": "search", "pattern": "1+*"},
		"[[1 3 1+1]]":                   {"hist_access_type": "search", "pattern": "?+1", "unique": true},
	} {
		want(t, c.request("history_request", request).at("history"), wanted)
	}
}

func TestHistoryIsBounded(t *testing.T) {
	var h history
	code := strings.Repeat("x", 1<<20)
	for line := range 100 {
		h.add(line, code, nil)
	}
	want(t, len(h.entries), maxHistoryBytes>>20)
}

func TestMagics(t *testing.T) {
	c := startKernel(t)
	wantIn(t, c.run("%time kij := 0.08\nkij * 2").plain(), "Wall time: ", "0.16")
	wantIn(t, c.run("// what is there?\n%who").plain(), "kij", "float64", "0.08")
	wantIn(t, c.run("%help").plain(), "%reset")
	wantIn(t, c.run("%help thermo.NewMixture").plain(), "NewMixture(")
	wantIn(t, c.run("%reset\n%who").plain(), "No variables")
	for code, message := range map[string]string{
		"kij": "undefined: kij", "%tim 1": `did you mean "%time"`, "%time": "needs code", "%who x": "no argument",
		"%%time\n\n  nope": "3:3", strings.Repeat("%time ", 100) + "1": "at most",
	} {
		wantIn(t, c.request("execute_request", content{"code": code, "stop_on_error": false}).at("traceback"), message)
	}
}

func TestUnknownCommsAreClosed(t *testing.T) {
	c := startKernel(t)
	shown := c.outputsOf(c.send("comm_open", content{"comm_id": "a", "target_name": "unknown", "data": content{}}))
	want(t, shown.kinds(), "comm_close")
	want(t, c.request("comm_info_request", nil).at("comms"), "map[]")
}

func BenchmarkTrivialCell(b *testing.B) {
	c := startKernel(b)
	c.run("1")
	for b.Loop() {
		c.run("1 + 1")
	}
}

func BenchmarkStartToFirstResult(b *testing.B) {
	for b.Loop() {
		c := startKernel(b)
		c.run("1 + 1")
		b.StopTimer()
		c.shutDown()
		b.StartTimer()
	}
}

// BenchmarkLongSession compares the first and the last 500 of 5,000 cells.
func BenchmarkLongSession(b *testing.B) {
	const cells, sample = 5000, 500
	for b.Loop() {
		c := startKernel(b)
		c.run(`import "runtime"`)
		before := liveHeapMB(c)
		took := make([]time.Duration, cells)
		for i := range took {
			start := time.Now()
			c.run(fmt.Sprintf("x%d := %d.5\nfmt.Println(x%[1]d)\nmath.Sqrt(x%[1]d)", i, i))
			took[i] = time.Since(start)
		}
		for name, part := range map[string][]time.Duration{"first-µs/cell": took[:sample], "last-µs/cell": took[cells-sample:]} {
			b.ReportMetric(float64(slices.Sorted(slices.Values(part))[sample/2].Microseconds()), name)
		}
		b.ReportMetric(float64(liveHeapMB(c)-before), "MB-grown")
	}
}
