package hint

import "strings"

// goNames are Go's for the functions of other languages, in lower case.
var goNames = map[string]string{
	"sqrt": "math.Sqrt", "cbrt": "math.Cbrt", "exp": "math.Exp", "ln": "math.Log", "log": "math.Log", "log10": "math.Log10", "log2": "math.Log2",
	"abs": "math.Abs", "fabs": "math.Abs", "pow": "math.Pow", "power": "math.Pow", "floor": "math.Floor", "ceil": "math.Ceil",
	"round": "math.Round", "mod": "math.Mod", "isnan": "math.IsNaN", "erf": "math.Erf", "hypot": "math.Hypot",
	"sin": "math.Sin", "cos": "math.Cos", "tan": "math.Tan", "asin": "math.Asin", "acos": "math.Acos", "atan": "math.Atan",
	"arcsin": "math.Asin", "arccos": "math.Acos", "arctan": "math.Atan", "sinh": "math.Sinh", "cosh": "math.Cosh", "tanh": "math.Tanh",
	"disp": "fmt.Println", "println": "fmt.Println", "print": "fmt.Println", "printf": "fmt.Printf", "fprintf": "fmt.Printf", "sprintf": "fmt.Sprintf",
	"str": "fmt.Sprint", "num2str": "fmt.Sprint", "float": "float64", "double": "float64",
	"len": "len", "length": "len", "numel": "len", "max": "max", "min": "min",
}

var goValues = map[string]string{
	"pi": "math.Pi", "Pi": "math.Pi", "PI": "math.Pi", "π": "math.Pi", "inf": "math.Inf(1)", "Inf": "math.Inf(1)", "nan": "math.NaN()", "NaN": "math.NaN()",
	"True": "true", "TRUE": "true", "False": "false", "FALSE": "false", "None": "nil", "null": "nil",
}

const (
	importFloats = `import "gonum.org/v1/gonum/floats" and write `
	average      = `For a mean, import "gonum.org/v1/gonum/stat" and write stat.Mean(xs, nil).`
)

// advice is for the functions that are called another way.
var advice = map[string]string{
	"sum": "For a sum, " + importFloats + "floats.Sum(xs).", "mean": average, "average": average, "linspace": evenSteps, "arange": evenSteps,
	"zeros": "For a list of n zeros, write make([]float64, n).", "sorted": `To sort a list, import "slices" and write slices.Sort(xs).`,
	"array": listReason + " Write []float64{0.5, 0.5}.", "type": `To see a value's type, write fmt.Printf("%T\n", x).`,
}

// functions renames the functions and constants that have no meaning in the cell.
func (d *draft) functions() {
	const reason = "Go has another name for that."
	d.replace(`\bPI\(\)`, "math.Pi", reason)
	d.replace(`^(`+name+`)\.append\((.*)\)$`, "$1 = append($1, $2)", "append is a function in Go, and returns the longer list.")
	d.replace(`^(print|disp)\s+([^(=:\s].*)$`, "fmt.Println($2)", reason)
	if d.match(`\b(?:plt|pyplot)\.\w+\(`) != nil && !d.knows("plt") {
		d.advise(`To plot one list against another, write display.Plot(x, y, "x label", "y label").`)
	}
	d.replaceFunc(`(\.|\b(?:np|numpy|math|Math|fmt)\.)?(`+name+`)(\(|\s*:?=(?:$|[^=]))?`, reason, func(m []string) string {
		prefix, word, next := m[1], m[2], m[3]
		isMember := prefix == "." || prefix != "" && d.knows(strings.TrimSuffix(prefix, ".")) && word != strings.ToLower(word)
		if isMember || prefix == "" && d.knows(word) || strings.Contains(d.code, word+" :=") {
			return m[0]
		}
		lower := strings.ToLower(word)
		switch {
		case next == "" && goValues[word] != "":
			return goValues[word]
		case next != "(" || strings.Contains(d.code, "func "+word):
		case word == "LOG": // A spreadsheet's is to base 10.
			return "math.Log10("
		case lower == "round" && d.match(`(?i)round\([^()]*,`) != nil:
			d.advise(`math.Round rounds to whole numbers. To print two decimals, write fmt.Printf("%.2f\n", x).`)
		case goNames[lower] != "":
			return goNames[lower] + "("
		case advice[lower] != "":
			d.advise(advice[lower])
		}
		return m[0]
	})
}
