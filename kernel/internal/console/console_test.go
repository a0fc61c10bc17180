package console

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"

	"critlab/kernel/internal/output"
)

func attach(t *testing.T) (*Console, *Recorder) {
	t.Helper()
	recorder := NewRecorder(8 << 20)
	c, err := Attach(recorder)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(c.Close)
	return c, recorder
}

func text(s string) output.Bundle { return output.Bundle{Text: s} }

func wantEntries(t *testing.T, r *Recorder, want ...Entry) {
	t.Helper()
	if got := r.Entries(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %.300v, want %.300v", got, want)
	}
}

func TestPrintsAndDisplaysKeepTheirOrder(t *testing.T) {
	c, recorder := attach(t)
	fmt.Print("one ")
	fmt.Print("\xff")
	output.Current().Display(text("two"), "")
	log.New(log.Writer(), "", 0).Print("three")
	c.Flush()
	wantEntries(t, recorder, Entry{Stdout, text("one \xff")}, Entry{"", text("two")}, Entry{Stderr, text("three\n")})
}

func TestBatchesAreBoundedAndEndOnWholeCharacters(t *testing.T) {
	var batches []string
	s, err := newStream(func(text string) { batches = append(batches, text) })
	if err != nil {
		t.Fatal(err)
	}
	defer s.close()
	want := strings.Repeat("€", maxBatchBytes)
	fmt.Fprint(s.write, want)
	s.flush()
	for _, batch := range batches {
		if len(batch) > 2*maxBatchBytes || len(batch)%len("€") != 0 {
			t.Errorf("a batch has %d bytes, want whole characters within the limit", len(batch))
		}
	}
	if got := strings.Join(batches, ""); got != want {
		t.Errorf("got %d bytes, want the %d written", len(got), len(want))
	}
}

func TestClosedStreamsAreMended(t *testing.T) {
	c, recorder := attach(t)
	os.Stdout.Close()
	os.Stdin.Close()
	c.Flush()
	if err := c.Mend(); err != nil {
		t.Fatal(err)
	}
	defer c.ServeInput(t.Context(), answers("back"))()
	var word string
	_, _ = fmt.Scan(&word)
	fmt.Print(word)
	c.Flush()
	wantEntries(t, recorder, Entry{Stdout, text("back")})
}

func answers(lines ...string) Ask {
	return func(context.Context) (line string, err error) {
		if len(lines) == 0 {
			return "", io.EOF
		}
		line, lines = lines[0], lines[1:]
		return line, nil
	}
}

func TestInputIsAskedForOnlyWhenRead(t *testing.T) {
	c, _ := attach(t)
	stop := c.ServeInput(t.Context(), func(context.Context) (string, error) {
		t.Error("asked for input that nobody reads")
		return "", io.EOF
	})
	time.Sleep(5 * inputPoll)
	stop()

	var a, b int
	kept := bufio.NewReader(os.Stdin)
	stop = c.ServeInput(t.Context(), answers("1", "2 and more"))
	_, err := fmt.Scan(&a, &b)
	if stop(); a != 1 || b != 2 || err != nil {
		t.Errorf("got %d, %d, %v, want 1, 2", a, b, err)
	}

	defer c.ServeInput(t.Context(), answers("fresh"))()
	if got, err := io.ReadAll(kept); string(got) != "fresh\n" || err != nil {
		t.Errorf("the next cell read %q, %v, want only its own answer", got, err)
	}
}

func TestInterruptEndsAWaitForInput(t *testing.T) {
	c, _ := attach(t)
	ctx, interrupt := context.WithCancel(t.Context())
	defer c.ServeInput(ctx, func(ctx context.Context) (string, error) {
		interrupt()
		return "", ctx.Err()
	})()
	if _, err := fmt.Scan(new(int)); !errors.Is(err, io.EOF) {
		t.Errorf("got %v, want io.EOF", err)
	}
}

func TestRecorderUpdatesClearsAndCuts(t *testing.T) {
	r := NewRecorder(1 << 20)
	r.Stream(Stdout, "old")
	r.Clear(true)
	wantEntries(t, r, Entry{Stdout, text("old")})
	r.Display(text("first"), "id")
	r.Update(text("second"), "id")
	wantEntries(t, r, Entry{"", text("second")})

	for range 100 {
		r.Stream(Stdout, strings.Repeat("x", 1<<16))
	}
	got := r.Entries()
	if len(got) != 3 || len(got[1].Bundle.Text) > 1<<20 || !strings.Contains(got[2].Bundle.Text, "beyond 1 MB") {
		t.Errorf("got %.40v, want at most 1 MB and a notice", got)
	}
}
