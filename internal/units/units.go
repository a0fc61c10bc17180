// Package units converts the quantities that people write to SI units, and back.
package units

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// Unit is a linear scale. The zero Unit stands for none.
type Unit struct{ factor, offset float64 }

// SI returns value in SI units.
func (u Unit) SI(value float64) float64 { return value*u.factor + u.offset }

// Quantity is a kind of measure together with its units.
type Quantity struct {
	Name    string
	Choices string // the usual units, for messages
	units   map[string]Unit
}

const (
	atmosphere = 101325
	psi        = 6894.757293168361
)

var (
	kelvin     = Unit{1, 0}
	celsius    = Unit{1, 273.15}
	fahrenheit = Unit{5.0 / 9, 459.67 * 5 / 9}
	rankine    = Unit{5.0 / 9, 0}

	// Temperature converts to kelvin.
	Temperature = &Quantity{"temperature", "K, °C, °F or °R", map[string]Unit{
		"k": kelvin, "kelvin": kelvin, "c": celsius, "celsius": celsius,
		"f": fahrenheit, "fahrenheit": fahrenheit, "r": rankine, "rankine": rankine,
	}}
	// Pressure converts to pascal. Letter case is ignored, as no critical
	// pressure is given in millipascal.
	Pressure = &Quantity{"pressure", "Pa, kPa, MPa, bar, atm or psia", map[string]Unit{
		"pa": {1, 0}, "pascal": {1, 0}, "kpa": {1e3, 0}, "mpa": {1e6, 0}, "gpa": {1e9, 0},
		"bar": {1e5, 0}, "bars": {1e5, 0}, "bara": {1e5, 0}, "barg": {1e5, atmosphere}, "atm": {atmosphere, 0},
		"psi": {psi, 0}, "psia": {psi, 0}, "psig": {psi, atmosphere},
	}}
	// MolarMass converts to kg/mol.
	MolarMass = &Quantity{"molar mass", "kg/mol, g/mol or kg/kmol", map[string]Unit{
		"kg/mol": {1, 0}, "g/mol": {1e-3, 0}, "g/mole": {1e-3, 0}, "g/gmol": {1e-3, 0}, "kg/kmol": {1e-3, 0}, "kg/kgmol": {1e-3, 0},
		"kg/kgmole": {1e-3, 0}, "lb/lbmol": {1e-3, 0}, "lb/lbmole": {1e-3, 0}, "da": {1e-3, 0},
	}}
	// Density converts to kg/m³.
	Density = &Quantity{"density", "kg/m³, g/cm³ or lb/ft³", map[string]Unit{
		"kg/m3": {1, 0}, "kg/sm3": {1, 0}, "g/l": {1, 0}, "g/cm3": {1e3, 0}, "g/cc": {1e3, 0}, "gm/cc": {1e3, 0}, "g/ml": {1e3, 0},
		"kg/l": {1e3, 0}, "kg/dm3": {1e3, 0}, "lb/ft3": {16.01846337, 0}, "lb/gal": {119.8264273, 0},
	}}
)

var (
	degree = regexp.MustCompile(`^(degrees?|deg|[°o])`)
	// misreadDegrees restores ° and ℃ in a file that was read as Windows-1252 but
	// is in a Chinese, Japanese, Korean, DOS or Mac code page, or in UTF-8.
	misreadDegrees = strings.NewReplacer(
		"¡ã", "°", "¢X", "°", "\ufffd‹", "°", "¡Æ", "°", "¡æ", "°C", "¢J", "°C", "\ufffdŽ", "°C", "¡É", "°C",
		"ø", "°", "¡", "°", "Â°", "°")
)

// Parse returns the unit that text names, whatever its case and punctuation.
func (q *Quantity) Parse(text string) (Unit, bool) {
	key := strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.IsMark(r) || strings.ContainsRune("()[]{}._^", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKC.String(misreadDegrees.Replace(text)))
	if q == Temperature {
		key = degree.ReplaceAllString(key, "")
	}
	unit, ok := q.units[key]
	return unit, ok
}

var (
	leadingNumber = regexp.MustCompile(`^[-+]?[.,]?\d(?:[\d.,' ]*[\d.])?(?:[eE][-+]?\d+)?`)
	plainSigns    = strings.NewReplacer("−", "-", "–", "-", "’", "'", "\u00a0", " ", "\u202f", " ", "\u2009", " ")
)

// Split parts text such as "4.6 MPa" into its number and what follows it. The
// number is empty if text does not begin with one.
func Split(text string) (number, rest string) {
	text = plainSigns.Replace(width.Fold.String(text))
	text = strings.TrimSpace(text)
	number = leadingNumber.FindString(text)
	return number, strings.TrimSpace(text[len(number):])
}
