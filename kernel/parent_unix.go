//go:build unix

package kernel

import (
	"context"
	"errors"
	"os"
	"strconv"
	"syscall"
	"time"
)

const parentPoll = 250 * time.Millisecond

// watchParent calls quit when the process that started the kernel has died.
// Jupyter names none for a kernel that is meant to outlive it.
func watchParent(ctx context.Context, quit func()) {
	parent, err := strconv.Atoi(os.Getenv("JPY_PARENT_PID"))
	if err != nil || parent <= 0 {
		return
	}
	// A wrapper script may stand between us. Otherwise adoption is the surer
	// sign, since a dead parent keeps its id until somebody waits for it.
	direct := os.Getppid() == parent
	ticker := time.NewTicker(parentPoll)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		if direct && os.Getppid() != parent || errors.Is(syscall.Kill(parent, 0), syscall.ESRCH) {
			quit()
			return
		}
	}
}

// watchInterruptEvent has nothing to do: here Jupyter interrupts with a signal.
func watchInterruptEvent(context.Context, func()) {}
