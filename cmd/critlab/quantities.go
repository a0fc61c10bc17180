package main

import (
	"errors"
	"fmt"
	"strings"

	"critlab/internal/units"
)

// listFlag is a flag that may be repeated, and whose values are read at once.
type listFlag[V any] struct {
	values *[]V
	read   func(string) (V, error)
}

func (f listFlag[V]) String() string { return "" }
func (f listFlag[V]) Type() string   { return "value" }

func (f listFlag[V]) Set(text string) error {
	value, err := f.read(text)
	*f.values = append(*f.values, value)
	return err
}

// quantityFlag is a flag with one temperature or pressure.
type quantityFlag struct {
	value    *float64
	quantity *units.Quantity
}

func (f quantityFlag) String() string { return "" }
func (f quantityFlag) Type() string   { return f.quantity.Name }

func (f quantityFlag) Set(text string) (err error) {
	*f.value, err = absolute(f.quantity)(text)
	return err
}

// absolute returns a reader of a temperature or a pressure, which must be above absolute zero.
func absolute(q *units.Quantity) func(string) (float64, error) {
	return func(text string) (float64, error) {
		value, err := q.Read(text)
		if err == nil && value <= 0 {
			err = fmt.Errorf("the absolute %s must be above 0; a bare number is in K or Pa, so add any other unit, as in -10C or 0barg", q.Name)
		}
		return value, err
	}
}

// conditions are a temperature in K and a pressure in Pa.
type conditions struct {
	T float64 `json:"T"`
	P float64 `json:"P"`
}

func readConditions(text string) (at conditions, err error) {
	parts := strings.Split(text, ",")
	if len(parts) != 2 {
		return at, errors.New("give a temperature and a pressure with one comma between them, as in 280,5e6 or 7.5C,50bar")
	}
	if at.T, err = absolute(units.Temperature)(parts[0]); err != nil {
		return at, err
	}
	at.P, err = absolute(units.Pressure)(parts[1])
	return at, err
}

const unitsUsage = "show temperatures and pressures in these `units`, as in C,bar or F,psia; JSON stays in SI units"
