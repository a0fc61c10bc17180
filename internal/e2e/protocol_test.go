package e2e

import "testing"

func TestJupyterKernelTest(t *testing.T) {
	t.Parallel()
	installed(t).runScript(t, "conformance.py", "--verbose")
}
