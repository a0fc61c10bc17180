package main

import (
	"fmt"
	"runtime"
	"runtime/metrics"
	"time"

	"critlab/internal/heapfloor"
	"critlab/thermo"
)

var byIntervals = &thermo.SearchSettings{Method: "interval"}

// checkProof makes sure that the proof is complete, with the points of the default search.
func checkProof(mix *thermo.Mixture) error {
	got, err := mix.Search(byIntervals)
	if err != nil {
		return err
	}
	want, err := mix.CriticalPoints()
	if err != nil {
		return err
	}
	same := got.Proof.Complete && len(got.Points) == len(want.Points)
	for i := 0; same && i < len(got.Points); i++ {
		same = near(got.Points[i].T, want.Points[i].T) && got.Points[i].Stable == want.Points[i].Stable
	}
	if !same {
		return fmt.Errorf("the proof gives\n%v\nbut the search gives\n%v", got, want)
	}
	return nil
}

// cubicBinaries pairs four components at three compositions each, and takes turns with four equations.
func cubicBinaries() (specs []thermo.Spec) {
	components := []thermo.Component{methane, ethane, h2s, decane}
	for i, heavier := range components {
		for _, lighter := range components[:i] {
			for _, z1 := range []float64{0.2, 0.5, 0.8} {
				spec := binary(lighter, heavier, z1, 0.06)
				spec.EOS = []string{"PR", "SRK", "RK", "PR78"}[len(specs)%4]
				specs = append(specs, spec)
			}
		}
	}
	return specs
}

func (b *bench) proofs() error {
	var seconds, ratios []float64
	for _, spec := range cubicBinaries() {
		mix, err := thermo.NewMixture(spec)
		if err != nil {
			return err
		}
		if err := checkProof(mix); err != nil {
			return err
		}
		proof := onOneThread(func() { _, _ = mix.Search(byIntervals) })
		seconds, ratios = append(seconds, proof), append(ratios, proof/onOneThread(func() { _, _ = mix.CriticalPoints() }))
	}
	usual, ratio := median(seconds), median(ratios)
	b.library = append(b.library, row{
		task: fmt.Sprintf("Proof of all points and their stability: median of %d cubic binaries", len(seconds)), ours: timing{oneThread: usual},
	}.judged(times(ratio)+" the time of auto", "≤ 200×", ratio <= 200))

	saft, wongSandler := methaneEthane, sourGas
	saft.EOS, saft.Custom, saft.Components = "PC-SAFT", nil, []string{"methane", "ethane"}
	wongSandler.WongSandler = &thermo.WongSandler{Alpha: 0.3, G: [][]float64{{0, 160}, {240, 0}}}
	for _, test := range []struct {
		name   string
		spec   thermo.Spec
		target float64
	}{{"10 components", richGas(10), 200}, {"50 components", richGas(50), 0}, {"a Wong–Sandler binary", wongSandler, 0}, {"a PC-SAFT binary", saft, 0}} {
		mix, err := thermo.NewMixture(test.spec)
		if err != nil {
			return err
		}
		if err := checkProof(mix); err != nil {
			return err
		}
		r := row{task: "— of " + test.name, ours: timeOurs(func() { _, _ = mix.Search(byIntervals) })}
		if r.result = times(r.ours.oneThread/usual) + " the median binary's time"; test.target > 0 {
			r = r.judged(r.result, fmt.Sprintf("≤ %g×", test.target), r.ours.oneThread/usual <= test.target)
		}
		b.library = append(b.library, r)
	}
	return b.proofMemory()
}

// proofMemory measures ten components, and the worst case: a continuum of points, which uses up the budget.
func (b *bench) proofMemory() error {
	twin := methane
	twin.Name = "twin"
	var peaks []float64
	for _, spec := range []thermo.Spec{richGas(10), binary(methane, twin, 0.5, 0.2)} {
		mix, err := thermo.NewMixture(spec)
		if err != nil {
			return err
		}
		peaks = append(peaks, peakHeap(func() { _, err = mix.Search(byIntervals) })/1e6)
		if err != nil {
			return err
		}
	}
	b.library = append(b.library, row{task: "— its peak heap: 10 components, and with the budget used up"}.judged(
		fmt.Sprintf("%.0f MB, %.0f MB", peaks[0], peaks[1]), "≤ 100 MB", max(peaks[0], peaks[1]) <= 100))
	return nil
}

// peakHeap samples the heap during a call, garbage included, without the heap floor.
func peakHeap(call func()) (bytes float64) {
	heapfloor.Drop()
	defer heapfloor.Raise()
	runtime.GC()
	done := make(chan struct{})
	go func() {
		defer close(done)
		call()
	}()
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	for finished := false; !finished; {
		select {
		case <-done:
			finished = true
		case <-time.After(time.Millisecond):
		}
		metrics.Read(sample)
		bytes = max(bytes, float64(sample[0].Value.Uint64()))
	}
	return bytes
}
