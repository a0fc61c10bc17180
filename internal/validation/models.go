package main

import "critlab/thermo"

// model changes a Spec of Peng–Robinson with every kij = 0 into its own.
type model struct {
	name string
	set  func(spec *thermo.Spec)
}

func equation(name string) model {
	return model{name, func(spec *thermo.Spec) { spec.EOS = name }}
}

// models take nothing from the measurements.
var models = []model{
	equation("PR"), equation("PR78"), equation("PRSV"), equation("SRK"), equation("RK"), equation("vdW"),
	{"PR, Twu", func(spec *thermo.Spec) {
		// Le Guennec, Privat and Jaubert, Fluid Phase Equilib. 429 (2016).
		for i, c := range spec.Custom {
			w := c.Omega
			spec.Custom[i].Twu = []float64{0.0877 + 0.6039*w + 0.1290*w*w, 0.8884 - 0.2600*w + 0.1760*w*w, 2}
		}
	}},
	{"PR, Mathias–Copeman", func(spec *thermo.Spec) {
		// Coquelet, Chapoy and Richon's correlation.
		for i, c := range spec.Custom {
			w := c.Omega
			spec.Custom[i].MathiasCopeman = []float64{0.3906 + 1.4031*w + 0.1316*w*w, -0.1213 + 0.3015*w - 1.3127*w*w, 0.3041 + 0.7661*w}
		}
	}},
	{"PR, Huron–Vidal, g = 0", func(spec *thermo.Spec) { spec.HuronVidal = &thermo.HuronVidal{G: zeros(len(spec.Z))} }},
	{"PR, Wong–Sandler, g = 0", func(spec *thermo.Spec) { spec.WongSandler = &thermo.WongSandler{G: zeros(len(spec.Z))} }},
	{"E-PPR78", func(spec *thermo.Spec) { spec.KijModel = "E-PPR78" }},
	equation("PC-SAFT"),
}

func zeros(count int) [][]float64 {
	matrix := make([][]float64, count)
	for i := range matrix {
		matrix[i] = make([]float64, count)
	}
	return matrix
}

// mixture returns the model's mixture of built-in components.
func (m model) mixture(names []string, z []float64) (*thermo.Mixture, error) {
	spec := thermo.Spec{Z: z}
	for _, name := range names {
		component, err := thermo.LookupComponent(name)
		if err != nil {
			return nil, err
		}
		spec.Custom = append(spec.Custom, component)
	}
	m.set(&spec)
	return thermo.NewMixture(spec)
}
