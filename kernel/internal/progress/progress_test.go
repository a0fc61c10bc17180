package progress

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"critlab/internal/task"
	"critlab/kernel/internal/output"
)

func TestOnlyLongOutermostWorkGetsABar(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var drawn []output.Bundle
		stop := Watch(t.Context(), func(b output.Bundle) { drawn = append(drawn, b) })
		quick := task.Start("quick", 1)
		time.Sleep(900 * time.Millisecond)
		quick.Finish()

		slow := task.Start("kij < 0.1", 4)
		task.Start("inner", 0)
		_ = slow.Step()
		time.Sleep(1500 * time.Millisecond)
		stop()

		if len(drawn) != 2 || drawn[1].Size() != 0 {
			t.Fatalf("drew %v, want one bar and then nothing", drawn)
		}
		if want := "kij < 0.1 [######                  ] 25%, 1s"; drawn[0].Text != want {
			t.Errorf("text = %q, want %q", drawn[0].Text, want)
		}
		if want := `kij &lt; 0.1 <progress max="100" value="25"`; !strings.Contains(drawn[0].HTML, want) {
			t.Errorf("HTML = %q, want %q in it", drawn[0].HTML, want)
		}
	})
}
