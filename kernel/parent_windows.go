package kernel

import (
	"context"
	"os"
	"strconv"

	"golang.org/x/sys/windows"
)

// watchParent calls quit when the process that started the kernel has died.
// On Windows, JPY_PARENT_PID holds an inherited handle to it, not its id.
func watchParent(ctx context.Context, quit func()) {
	if awaitHandle(ctx, "JPY_PARENT_PID") {
		quit()
	}
}

// watchInterruptEvent calls fire whenever Jupyter sets the event that stands
// in for a signal on Windows.
func watchInterruptEvent(ctx context.Context, fire func()) {
	for awaitHandle(ctx, "JPY_INTERRUPT_EVENT") {
		fire()
	}
}

// awaitHandle waits for the handle in an environment variable. It returns
// false if there is none, or once ctx has ended.
func awaitHandle(ctx context.Context, variable string) bool {
	const pollMilliseconds = 250
	handle, err := strconv.ParseUint(os.Getenv(variable), 10, 64)
	for err == nil && ctx.Err() == nil {
		var event uint32
		if event, err = windows.WaitForSingleObject(windows.Handle(handle), pollMilliseconds); event == windows.WAIT_OBJECT_0 {
			return true
		}
	}
	return false
}
