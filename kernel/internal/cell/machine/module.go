package machine

import (
	"sync/atomic"

	"critlab/kernel/internal/cell/step"
)

// Module is the code of one cell's functions. It can be dropped, and is then
// compiled again when one of them is next called.
type Module struct {
	Text   step.Text
	loaded atomic.Pointer[[]*step.Code]
}

// Load compiles the code.
func (m *Module) Load() ([]*step.Code, error) {
	code, err := m.Text.Compile()
	if err == nil {
		m.loaded.Store(&code)
	}
	return code, err
}

// Unload drops the code. Calls that are under way go on.
func (m *Module) Unload() { m.loaded.Store(nil) }

func (m *Module) code(index int) *step.Code {
	if loaded := m.loaded.Load(); loaded != nil {
		return (*loaded)[index]
	}
	code, err := m.Load()
	if err != nil {
		panic(err)
	}
	return code[index]
}
