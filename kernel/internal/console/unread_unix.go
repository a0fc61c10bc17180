//go:build unix

package console

import (
	"os"

	"golang.org/x/sys/unix"
)

// hasUnread tells whether the pipe holds input that its reader has yet to wake
// up to, so that a slow reader is not asked the same question twice.
func hasUnread(pipe *os.File) (unread bool) {
	if raw, err := pipe.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) { // a closed pipe holds nothing
			ready, _ := unix.Poll([]unix.PollFd{{Fd: int32(fd), Events: unix.POLLIN}}, 0)
			unread = ready > 0
		})
	}
	return unread
}
