package components

import (
	_ "embed"
	"fmt"
	"strconv"
	"strings"
	"sync"
)

//go:embed blends.tsv
var blendSource string

// Blend is a mixture that goes by one name. Blends are shared: do not change them.
type Blend struct {
	Name   string
	ByMass bool
	Parts  []Part
}

// Part is a substance of a Blend.
type Part struct {
	Name    string // as refrigerant tables have it
	Percent float64
}

// Blends returns every blend.
var Blends = sync.OnceValue(func() (blends []*Blend) {
	for line := range strings.Lines(blendSource) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		fields := strings.Split(strings.TrimSpace(line), "\t")
		b := &Blend{Name: fields[0], ByMass: fields[1] == "mass"}
		for part := range strings.SplitSeq(fields[2], ";") {
			name, number, _ := strings.Cut(part, "=")
			percent, err := strconv.ParseFloat(number, 64)
			if err != nil {
				panic(fmt.Sprintf("blends.tsv: %s: %v", b.Name, err))
			}
			b.Parts = append(b.Parts, Part{name, percent})
		}
		blends = append(blends, b)
	}
	return blends
})

var blendsByKey = sync.OnceValue(func() map[string]*Blend {
	byKey := map[string]*Blend{}
	for _, b := range Blends() {
		byKey[looseKey(b.Name)] = b
	}
	byKey["r507"], byKey["r509"] = byKey["r507a"], byKey["r509a"]
	byKey["r729"], byKey["dryair"] = byKey["air"], byKey["air"]
	return byKey
})

// LookupBlend returns the blend called name, or nil.
func LookupBlend(name string) *Blend {
	if len(name) > longestName || load().exact(name) != nil {
		return nil
	}
	return blendsByKey()[looseKey(undecorated(name))]
}

// Source says where the blend's composition comes from.
func (b *Blend) Source() string {
	if b.ByMass {
		return "the nominal composition of ASHRAE Standard 34"
	}
	return "dry air after Lemmon 2000"
}

// String returns the composition, as in "R32 50 %, R125 50 % by mass".
func (b *Blend) String() string {
	parts := make([]string, len(b.Parts))
	for i, part := range b.Parts {
		parts[i] = fmt.Sprintf("%s %g %%", part.Name, part.Percent)
	}
	if b.ByMass {
		return strings.Join(parts, ", ") + " by mass"
	}
	return strings.Join(parts, ", ") + " by mole"
}
