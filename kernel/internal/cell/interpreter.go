package cell

import (
	"io"

	"github.com/traefik/yaegi/interp"

	"critlab/kernel/internal/cell/lower"
)

// load compiles a program on an interpreter of its own, which lives only as
// long as the program's functions do. Cells share nothing through yaegi.
func load(program *lower.Program) error {
	// yaegi reports every panic that passes it, with places in the lowered text.
	interpreter := interp.New(interp.Options{Stderr: io.Discard})
	if err := interpreter.Use(interp.Exports{lower.BindingsPath + "/" + lower.BindingsPath: program.Bindings}); err != nil {
		return err
	}
	_, err := interpreter.Eval(program.Text)
	return err
}
