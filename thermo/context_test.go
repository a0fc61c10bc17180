package thermo

import (
	"context"
	"errors"
	"fmt"
	"testing"
	"time"

	"critlab/numerics"
)

func errorOf[T any](_ T, err error) error { return err }

func TestAContextStopsEveryLongCall(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	plain := sourGas(t)
	m := plain.WithContext(ctx)
	calls := map[string]error{
		"Diagram":        m.Diagram().Err(),
		"WithZ":          errorOf(m.WithZ(0.3, 0.7).CriticalPoints()),
		"WithKij":        errorOf(m.WithKij(0, 1, 0.1).CriticalPoints()),
		"WithEOS":        errorOf(m.WithEOS("SRK").CriticalPoints()),
		"WithModel":      errorOf(m.WithModel(hardSpheresWithAttraction).CriticalPoints()),
		"Envelope":       m.Envelope().Err(),
		"Pxy":            m.Pxy(250).Err(),
		"Txy":            m.Txy(5e6).Err(),
		"WithAdded":      m.WithAdded("CO2", 0.1).Envelope().Err(),
		"Flash":          errorOf(m.Flash(250, 5e6)),
		"SweepKij":       errorOf(m.SweepKij(0, 1, 0, 0.1)),
		"SweepZ":         errorOf(m.SweepZ(0, 0, 1)),
		"SweepTypes":     errorOf(m.SweepTypes(0, 0.1)),
		"SweepDiagrams":  errorOf(m.SweepDiagrams(0, 0.1)),
		"Basins":         errorOf(m.Basins("", nil)),
		"CompareMethods": errorOf(m.CompareMethods(nil)),
		"FitKij":         errorOf(m.FitKij(&CriticalData{Rows: []DataRow{{Z: 0.2, T: 350}, {Z: 0.3, T: 330}}}, nil)),
		"PlaneMap":       errorOf(numerics.Solve(m.PlaneMap(), numerics.Origin, nil)),
	}
	for _, method := range methods {
		calls[method.name] = errorOf(m.Search(&SearchSettings{Method: method.name}))
	}
	for name, err := range calls {
		if !errors.Is(err, context.Canceled) || errors.Is(err, ErrNotConverged) {
			t.Errorf("%s: got %v, want only the context's error", name, err)
		}
	}
	mustFind(t, plain)
	mustFind(t, m.WithContext(context.Background()))
}

func TestAContextStopsACallUnderWayAndNoOther(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	spec := sourGas(t).Spec()
	started := make(chan struct{}, 1)
	spec.Custom[0].Alpha = func(reducedT float64) float64 {
		select {
		case started <- struct{}{}:
		default:
		}
		return 1.4 - 0.4*reducedT
	}
	m := mustMix(t, spec)
	select {
	case <-started:
	default:
	}
	stopped := make(chan error)
	go func() { stopped <- errorOf(m.WithContext(ctx).Basins("", &BasinSettings{Size: 1000})) }()
	<-started
	cancel()
	mustFind(t, m)
	if err := <-stopped; !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}

func ExampleMixture_WithContext() {
	mix, _ := NewMixture(Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}})
	ctx, cancel := context.WithDeadline(context.Background(), time.Now())
	defer cancel()
	_, err := mix.WithContext(ctx).SweepTypes(0, 0.12)
	fmt.Println(errors.Is(err, context.DeadlineExceeded))
	// Output: true
}
