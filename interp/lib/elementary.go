package lib

import (
	"math"
	"slices"

	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

func elementaryTable() table {
	const angle = "X RADIANSFLG"
	return slices.Concat(table{
		{Name: "SQRT", Args: "X", Fn: squareRoot, Help: "The square root of X, in floating point."},
		{Name: "LOG", Args: "X", Fn: logarithm, Help: "The natural logarithm of X."},
		{Name: "ANTILOG", Args: "X", Help: "e to the power X.",
			Fn: func(_ *machine, a []value) value { return arith.Real(math.Exp(arith.Float(a[0]))) }},
		{Name: "SIN", Args: angle, Fn: ofAngle(math.Sin, sineOfDegrees),
			Help: "The sine of X degrees, or with RADIANSFLG radians."},
		{Name: "COS", Args: angle, Fn: ofAngle(math.Cos, cosineOfDegrees),
			Help: "The cosine of X degrees, or with RADIANSFLG radians."},
		{Name: "TAN", Args: angle, Help: "The tangent of X degrees, or with RADIANSFLG radians.",
			Fn: ofAngle(math.Tan, func(x float64) float64 { return sineOfDegrees(x) / cosineOfDegrees(x) })},
		{Name: "ARCSIN", Args: angle, Fn: toAngle("ARCSIN", math.Asin),
			Help: "The angle from -90 to 90 degrees whose sine is X."},
		{Name: "ARCCOS", Args: angle, Fn: toAngle("ARCCOS", math.Acos),
			Help: "The angle from 0 to 180 degrees whose cosine is X."},
		{Name: "ARCTAN", Args: angle, Fn: toAngle("ARCTAN", upperArcTangent),
			Help: "The angle from 0 to 180 degrees whose tangent is X."},
	}, later(table{
		{Name: "ARCTAN2", Args: "Y X RADIANSFLG", Fn: angleOfPoint,
			Help: "The angle of the point (X, Y), in degrees or radians."},
	}))
}

// scaled returns f and an even shift such that v is about f times 2 to that
// power, which reaches integers far beyond the largest float.
func scaled(m *machine, v value) (f float64, shift int) {
	if v.Kind() == sexp.KindBig {
		shift = max(0, v.Big().BitLen()-512) &^ 1
		v = arith.Shift(&m.Heap, v, -shift)
	}
	return arith.Float(v), shift
}

func squareRoot(m *machine, a []value) value {
	f, shift := scaled(m, a[0])
	if f < 0 {
		m.Complain("SQRT OF NEGATIVE VALUE", a[0])
	}
	return arith.Real(math.Ldexp(math.Sqrt(f), shift/2))
}

func logarithm(m *machine, a []value) value {
	f, shift := scaled(m, a[0])
	if f <= 0 {
		m.Complain("LOG OF NON-POSITIVE NUMBER", a[0])
	}
	return arith.Real(math.Log(f) + float64(shift)*math.Ln2)
}

func ofAngle(radians, degrees func(float64) float64) function {
	return func(_ *machine, a []value) value {
		if a[1].IsNil() {
			return arith.Real(degrees(arith.Float(a[0])))
		}
		return arith.Real(radians(arith.Float(a[0])))
	}
}

// sineOfDegrees reduces its angle before pi comes in, so that the sines which
// are rational come out exact.
func sineOfDegrees(x float64) float64 {
	x = math.Remainder(x, 360)
	if math.Abs(x) > 90 {
		x = math.Copysign(180, x) - x
	}
	switch math.Abs(x) {
	case 0:
		return 0
	case 30:
		return math.Copysign(.5, x)
	}
	return math.Sin(x * (math.Pi / 180))
}

func cosineOfDegrees(x float64) float64 { return sineOfDegrees(90 - math.Abs(math.Remainder(x, 360))) }

func upperArcTangent(x float64) float64 {
	if x < 0 {
		return math.Atan(x) + math.Pi
	}
	return math.Atan(x)
}

func toAngle(name string, inverse func(float64) float64) function {
	return func(m *machine, a []value) value {
		angle := inverse(arith.Float(a[0]))
		if math.IsNaN(angle) {
			m.Complain(name+": ARG NOT IN RANGE", a[0])
		}
		if !a[1].IsNil() {
			return arith.Real(angle)
		}
		// A whole number of degrees should not be lost to the rounding of pi.
		const roundingError = 1e-15
		degrees := angle * (180 / math.Pi)
		if whole := math.Round(degrees); math.Abs(degrees-whole) <= math.Abs(whole)*roundingError {
			degrees = whole
		}
		return arith.Real(degrees)
	}
}

func angleOfPoint(_ *machine, a []value) value {
	angle := math.Atan2(arith.Float(a[0]), arith.Float(a[1]))
	if a[2].IsNil() {
		angle *= 180 / math.Pi
	}
	return arith.Real(angle)
}
