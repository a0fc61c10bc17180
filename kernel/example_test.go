package kernel_test

import (
	"context"
	"fmt"
	"os"

	"critlab/kernel"
)

func ExampleRunNotebook() {
	for _, parameter := range []string{"kij=0.085", "kij=0.09"} {
		settings := &kernel.RunSettings{Parameters: []string{parameter}, Text: os.Stdout}
		if err := kernel.RunNotebook(context.Background(), "testdata/sour-gas.ipynb", settings); err != nil {
			fmt.Println(err)
		}
	}
	// Output:
	// kij 0.085 and z [0.51 0.49] give 2 critical points
	// kij 0.09 and z [0.51 0.49] give 0 critical points
}
