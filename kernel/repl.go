package kernel

import (
	"context"

	"critlab/kernel/internal/repl"
)

// REPL runs the Go that it reads from standard input, until that ends, and
// saves pictures in the working folder. On a terminal it greets the user with
// version, and offers line editing, history and completion. From a pipe it
// goes on after a failure, and returns an error at the end if there was one.
func REPL(ctx context.Context, version string) error {
	return repl.Run(ctx, version)
}
