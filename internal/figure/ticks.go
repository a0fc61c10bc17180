package figure

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

// ticker chooses at most about count round ticks for whichever scale its axis has.
type ticker struct {
	axis  *plot.Axis
	count int
	room  vg.Length // along a horizontal axis; 0 for a vertical one
}

func (t *ticker) Ticks(lo, hi float64) []plot.Tick {
	if !finite(lo) || !finite(hi) || lo >= hi {
		return nil
	}
	switch s := scaleOf(t.axis).(type) {
	case Log:
		if lo > 0 && hi > 6*lo {
			return logTicks(lo, hi, t.count)
		}
	case SymLog:
		if ticks := symLogTicks(s, lo, hi, t.powers()); len(ticks) > 2 && max(-lo, hi) > 10*s.Linear {
			return ticks
		}
		if ticks := symLogTicks(s, lo, hi, 2*t.powers()); len(ticks) > 1 && max(-lo, hi) > 100*s.Linear {
			return ticks
		}
		if hi > 6*lo && lo > s.Linear {
			return logTicks(lo, hi, t.count)
		}
	}
	ticks := linearTicks(lo, hi, max(4, t.count)) // a step of at most half the range
	for count := t.count - 1; count > 0 && t.crowded(ticks, hi-lo); count-- {
		if fewer := linearTicks(lo, hi, count); len(fewer) >= 2 {
			ticks = fewer
		}
	}
	if len(ticks) > 2 && t.crowded(ticks, hi-lo) {
		for i := 1; i < len(ticks); i += 2 {
			ticks[i].Label = ""
		}
	}
	return ticks
}

// powers returns how many labels such as −10⁻³ fit along the axis.
func (t *ticker) powers() int {
	const width = 34 // points
	if t.room == 0 {
		return t.count + 2
	}
	return max(2, min(t.count+2, int(t.room/width)))
}

// crowded reports whether evenly spaced labels would nearly touch.
func (t *ticker) crowded(ticks []plot.Tick, span float64) bool {
	const gap = 10 // points
	if t.room == 0 || len(ticks) < 2 {
		return false
	}
	spacing := t.room * vg.Length((ticks[1].Value-ticks[0].Value)/span)
	return slices.ContainsFunc(ticks, func(tick plot.Tick) bool {
		return textWidth(t.axis.Tick.Label.Font, tick.Label)+gap > spacing
	})
}

// linearTicks steps by 1, 2 or 5 times a power of ten.
func linearTicks(lo, hi float64, count int) []plot.Tick {
	least := (hi/float64(count) - lo/float64(count)) * 0.8
	power := int(math.Floor(math.Log10(least)))
	digit := 1.0
	switch ratio := least / math.Pow10(power); {
	case ratio > 5:
		power++
	case ratio > 2:
		digit = 5
	case ratio > 1:
		digit = 2
	}
	step := digit * math.Pow10(power)
	const slack = 1e-9 // of a step, so that a tick at the very end is kept
	first := math.Ceil(lo/step - slack)
	var ticks []plot.Tick
	for i := range 2 * count {
		n := first + float64(i)
		if !finite(n) || n > hi/step+slack {
			break
		}
		ticks = append(ticks, plot.Tick{Value: max(lo, min(n*step, hi)), Label: linearLabel(n*step, power, max(-lo, hi))})
	}
	return ticks
}

// linearLabel writes v down to the digit for 10^power.
func linearLabel(v float64, power int, largest float64) string {
	if v == 0 {
		return "0"
	}
	if largest >= 1e-3 && largest < 1e6 {
		return minus(strconv.FormatFloat(v, 'f', max(0, -power), 64))
	}
	exponent := int(math.Floor(math.Log10(largest)))
	return minus(strconv.FormatFloat(v/math.Pow10(exponent), 'f', max(0, exponent-power), 64)) + "×" + powerOfTen(exponent)
}

func logTicks(lo, hi float64, count int) []plot.Tick {
	decades := math.Log10(hi) - math.Log10(lo)
	stride := int(math.Ceil(decades / float64(count)))
	plain := lo >= 1e-4 && hi < 1e5
	var ticks []plot.Tick
	for power := int(math.Floor(math.Log10(lo))); power <= int(math.Ceil(math.Log10(hi))); power++ {
		for digit := 1; digit <= 9; digit++ {
			tick := plot.Tick{Value: float64(digit) * math.Pow10(power)}
			switch labelled := digit == 1 && power%stride == 0 || (digit == 2 || digit == 5) && decades <= max(2, float64(count+1)/3); {
			case tick.Value < lo || tick.Value > hi || digit > 1 && stride > 1:
				continue
			case labelled && plain:
				tick.Label = strconv.FormatFloat(tick.Value, 'f', max(0, -power), 64)
			case labelled && digit > 1:
				tick.Label = strconv.Itoa(digit) + "×" + powerOfTen(power)
			case labelled:
				tick.Label = powerOfTen(power)
			}
			ticks = append(ticks, tick)
		}
	}
	return ticks
}

// symLogTicks marks zero and powers of ten, evenly spaced and clear of zero.
func symLogTicks(s SymLog, lo, hi float64, count int) []plot.Tick {
	gap := (s.warp(hi) - s.warp(lo)) / float64(count)
	stride := max(1, int(math.Ceil(gap/math.Ln10)))
	var ticks []plot.Tick
	add := func(v float64, label string) {
		if lo <= v && v <= hi {
			ticks = append(ticks, plot.Tick{Value: v, Label: label})
		}
	}
	add(0, "0")
	for power := int(math.Floor(math.Log10(s.Linear))); math.Pow10(power) <= max(-lo, hi); power++ {
		if v := math.Pow10(power); power%stride == 0 && s.warp(v) >= 0.85*gap {
			label := powerOfTen(power)
			if power == 0 || power == 1 {
				label = strconv.Itoa(int(v))
			}
			add(v, label)
			add(-v, "−"+label)
		}
	}
	return ticks
}

var superscript = strings.NewReplacer("-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

func powerOfTen(power int) string { return "10" + superscript.Replace(strconv.Itoa(power)) }

func minus(s string) string { return strings.Replace(s, "-", "−", 1) }

// Number writes v to the given significant digits, for a label.
func Number(v float64, digits int) string {
	if v == 0 {
		return "0"
	}
	mantissa, exponent, found := strings.Cut(strconv.FormatFloat(v, 'g', digits, 64), "e")
	power, err := strconv.Atoi(exponent)
	switch {
	case !found || err != nil:
		return minus(mantissa)
	case power > 0 && power < 6:
		return minus(strconv.FormatFloat(v, 'f', 0, 64))
	}
	return minus(mantissa) + "×" + powerOfTen(power)
}
