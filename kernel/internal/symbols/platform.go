package symbols

import (
	"go/constant"
	"go/types"
	"math"
	"math/bits"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
)

// platformConstant is a constant whose value depends on the system or the
// processor. The export data is made for linux/amd64 and the checker folds
// constants, so these take their values from the running binary.
type platformConstant struct {
	path, name string
	kind       types.BasicKind
	value      any // an int64, a uint64 or a string
}

var platformConstants = []platformConstant{
	{"math", "MaxInt", types.UntypedInt, int64(math.MaxInt)},
	{"math", "MinInt", types.UntypedInt, int64(math.MinInt)},
	{"math", "MaxUint", types.UntypedInt, uint64(math.MaxUint)},
	{"math/bits", "UintSize", types.UntypedInt, int64(bits.UintSize)},
	{"strconv", "IntSize", types.UntypedInt, int64(strconv.IntSize)},
	{"os", "DevNull", types.UntypedString, os.DevNull},
	{"os", "O_APPEND", types.Int, int64(os.O_APPEND)},
	{"os", "O_CREATE", types.Int, int64(os.O_CREATE)},
	{"os", "O_EXCL", types.Int, int64(os.O_EXCL)},
	{"os", "O_SYNC", types.Int, int64(os.O_SYNC)},
	{"os", "O_TRUNC", types.Int, int64(os.O_TRUNC)},
	{"os", "PathListSeparator", types.UntypedRune, int64(os.PathListSeparator)},
	{"os", "PathSeparator", types.UntypedRune, int64(os.PathSeparator)},
	{"path/filepath", "ListSeparator", types.UntypedRune, int64(filepath.ListSeparator)},
	{"path/filepath", "Separator", types.UntypedRune, int64(filepath.Separator)},
	{"runtime", "GOARCH", types.String, runtime.GOARCH},
	{"runtime", "GOOS", types.String, runtime.GOOS},
}

func (c platformConstant) constant() constant.Value {
	if n, ok := c.value.(uint64); ok {
		return constant.MakeUint64(n)
	}
	return constant.Make(c.value)
}
