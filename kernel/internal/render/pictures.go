package render

import (
	"gonum.org/v1/plot"
)

// painter returns the function that draws v, or nil if v has no picture.
func painter(v any) func() *plot.Plot {
	switch v := v.(type) {
	case *plot.Plot:
		return func() *plot.Plot { return v }
	case plot.Plot:
		return func() *plot.Plot { return &v }
	}
	return nil
}
