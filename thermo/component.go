package thermo

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"critlab/internal/suggest"
	"critlab/internal/table"
	"critlab/thermo/internal/components"
)

var (
	// ErrUnknownComponent is the error of a name that is not in the database.
	ErrUnknownComponent = errors.New("thermo: unknown component")
	// ErrAmbiguousComponent is the error of a formula that several components share.
	ErrAmbiguousComponent = errors.New("thermo: ambiguous component")
)

// Component holds the constants of a pure substance. LookupComponent returns
// those that are built in; Spec.Custom takes your own.
type Component struct {
	Name      string
	Tc        float64 // critical temperature, K
	Pc        float64 // critical pressure, Pa
	Omega     float64 // acentric factor
	Kappa1    float64 // Stryjek and Vera's κ1, which only PRSV uses
	MolarMass float64 // kg/mol; mass fractions and petroleum fractions need it
	CAS       string  // CAS registry number
	Formula   string
	Aliases   []string // other names that LookupComponent accepts
	Source    string   // where Tc, Pc and Omega come from

	// Density (kg/m³, of the liquid at 15.6 °C) and BoilingPoint (K, at 1 atm)
	// describe a petroleum fraction such as C7+. With Tc left at 0, either of them
	// and MolarMass give Tc, Pc and Omega, by the correlation that Source then names.
	Density, BoilingPoint float64

	// Alpha, if not nil, replaces the alpha function of the equation of state:
	// a(T) = a(Tc)·Alpha(T/Tc). A mixture that has one cannot be saved.
	Alpha func(reducedT float64) float64
	// Twu, if not nil, replaces it by Twu's (1991), and holds L, M and N.
	Twu []float64
	// MathiasCopeman, if not nil, replaces it by theirs, and holds c1, c2 and c3.
	MathiasCopeman []float64

	// PCSAFT holds the parameters of that equation of state, which uses no Tc, Pc
	// or Omega. Left at 0, they are those built in for the CAS number or the name.
	PCSAFT PCSAFT
}

// LookupComponent returns a built-in component by its name ("n-hexane"), an
// alias ("nC6"), its formula ("CO2") or its CAS number ("74-82-8"), in any
// letter case. It knows the spellings of gas analyses, simulators and refrigerant
// tables ("i-C4H10", "22-Mpropane", "HFC-134a"). A formula that isomers share is
// refused with a list of them.
func LookupComponent(name string) (Component, error) {
	record, err := lookupRecord(name)
	if err != nil {
		return Component{}, err
	}
	return componentOf(record), nil
}

func lookupRecord(name string) (*components.Record, error) {
	matches := components.Lookup(name)
	switch len(matches) {
	case 0:
		return nil, fmt.Errorf("%w %.80q%s", ErrUnknownComponent, name, adviceOn(name))
	case 1:
		return matches[0], nil
	}
	names := make([]string, len(matches))
	for i, match := range matches {
		names[i] = match.Name
	}
	return nil, fmt.Errorf("%w %q: write %s", ErrAmbiguousComponent, name, suggest.Either(names))
}

func adviceOn(unknown string) string {
	if blend := components.LookupBlend(unknown); blend != nil {
		return fmt.Sprintf(": it is a blend of %v; name it among a mixture's components", blend)
	}
	if components.IsPlusFraction(unknown) {
		return ": it is a petroleum fraction; " + fractionAdvice
	}
	return cmp.Or(suggest.Phrase(components.Near(unknown)), `; see thermo.Components(""), or define it by its Tc, Pc and omega`)
}

func componentOf(r *components.Record) Component {
	return Component{
		Name: r.Name, Tc: r.Tc, Pc: r.Pc, Omega: r.Omega, Kappa1: r.Kappa1, MolarMass: r.MolarMass,
		CAS: r.CAS, Formula: r.Formula, Aliases: slices.Clone(r.Aliases), Source: r.Source,
		Density: r.Density, BoilingPoint: r.BoilingPoint,
	}
}

func (c Component) record() components.Record {
	return components.Record{
		Name: c.Name, Tc: c.Tc, Pc: c.Pc, Omega: c.Omega, Kappa1: c.Kappa1, MolarMass: c.MolarMass,
		CAS: c.CAS, Formula: c.Formula, Aliases: c.Aliases, Source: c.Source,
		Density: c.Density, BoilingPoint: c.BoilingPoint,
	}
}

// Table returns the component's constants as a table of one row.
func (c Component) Table() table.Table {
	t := ComponentList{c}.Table()
	t.Title = ""
	if c.Kappa1 != 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("κ1 = %g, for PRSV.", c.Kappa1))
	}
	if alpha, description := c.ownAlpha(); alpha != nil {
		t.Notes = append(t.Notes, "It has "+description+".")
	}
	if c.findPCSAFT(); c.PCSAFT.isGiven() {
		t.Notes = append(t.Notes, fmt.Sprintf("PC-SAFT: %s (%s).", c.PCSAFT.describe(), cmp.Or(c.pcsaftSource(), "as given")))
	}
	return t
}

// String returns the component's table as text.
func (c Component) String() string { return c.Table().String() }

// ComponentList is a list of components that shows as a table.
type ComponentList []Component

// Components returns the built-in components whose name, aliases, formula or
// CAS number contain query, in any letter case. An empty query lists them all.
func Components(query string) ComponentList {
	var list ComponentList
	for _, record := range components.Search(query) {
		list = append(list, componentOf(record))
	}
	return list
}

// Blends returns the names of the built-in blends: air and the R400 and R500
// refrigerants. Among a mixture's components, each stands for its parts.
func Blends() []string {
	var names []string
	for _, blend := range components.Blends() {
		names = append(names, blend.Name)
	}
	return names
}

// Table returns one row for each component.
func (l ComponentList) Table() table.Table {
	t := table.Table{
		Title: "Components",
		Columns: []table.Column{
			{Name: "Name"}, {Name: "Formula"}, {Name: "CAS"},
			{Name: "Tc", Unit: "K", Format: "%.2f"}, {Name: "Pc", Unit: "kPa", Format: "%.1f"},
			{Name: "ω", Format: "%.4f"}, {Name: "M", Unit: "g/mol", Format: "%.3f"},
			{Name: "Aliases"}, {Name: "Source"},
		},
	}
	for _, c := range l {
		t.Rows = append(t.Rows, []table.Cell{
			table.Text(c.Name), table.Text(c.Formula), table.Text(c.CAS),
			numberUnlessZero(c.Tc), numberUnlessZero(c.Pc / 1e3), table.Number(c.Omega), numberUnlessZero(c.MolarMass * 1e3),
			table.Text(strings.Join(c.Aliases, "; ")), table.Text(c.Source),
		})
	}
	if len(l) == 0 {
		t.Notes = []string{"No component matches."}
	}
	return t
}

// String returns the list's table as text.
func (l ComponentList) String() string { return l.Table().String() }
