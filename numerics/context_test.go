package numerics

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
)

func TestAContextStopsEveryStage(t *testing.T) {
	var calls atomic.Int64
	settings := &Settings{Grid: GridSettings{Columns: 20, Rows: 20}}
	solveUntil := func(limit int64) error {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		calls.Store(0)
		_, err := Solve(window(func(x, y float64) (float64, float64) {
			if calls.Add(1) == limit {
				cancel()
			}
			return deltoid.F(x, y)
		}, 2).WithContext(ctx), Origin, settings)
		return err
	}
	if err := solveUntil(-1); err != nil {
		t.Fatal(err)
	}
	for limit, total := int64(1), calls.Load(); limit < total*9/10; limit += total / 25 {
		if err := solveUntil(limit); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled at call %d of %d: got %v", limit, total, err)
		}
	}
}

func TestABankOutlivesItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	bank := mustSolve(t, deltoid.WithContext(ctx), Origin).Bank
	cancel()
	for _, target := range []Point{Origin, {0.01, 0}} {
		if inversion, err := bank.Invert(deltoid, target); err != nil || len(inversion.PreImages) != 4 {
			t.Errorf("got %v and %v, want four pre-images", inversion, err)
		}
		if _, err := bank.Invert(deltoid.WithContext(ctx), target); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v, want the context's error", err)
		}
	}
}
