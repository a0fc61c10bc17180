package ad_test

import (
	"fmt"

	"critlab/thermo/ad"
)

func Example() {
	// Van der Waals' repulsion, −n·ln(1 − n·b/V). With constants, it has a value at once.
	n, V, b := ad.Const(2), ad.Const(4), 1.0
	fmt.Println(n.Mul(ad.Log(V.Div(V.Sub(n.Scale(b))))))
	// Output: 1.3862943611198906
}
