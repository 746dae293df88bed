package image

import (
	"encoding/binary"
	"flag"
	"hash/crc32"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispx/interp"
	"lispx/interp/sexp"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1973") // the command line may override it
	m.Run()
}

func fresh() (*interp.Machine, *Baseline) {
	m := interp.New(interp.Interlisp(), nil)
	return m, NewBaseline(m)
}

// fill makes objects of every kind, and links them at random.
func fill(t *rapid.T, m *interp.Machine) {
	text := m.NewString("shared ← characters")
	pool := []sexp.Value{
		sexp.Nil(), m.T, text, m.NewString(""), m.BuiltIn("COND"), m.Intern("A"), m.Intern("b c"),
		m.NewSymbol("A").Atom(),
	}
	for _, kind := range rapid.SliceOfN(rapid.IntRange(0, 9), 0, 40).Draw(t, "kinds") {
		n := rapid.Int64().Draw(t, "number")
		pool = append(pool, []sexp.Value{
			sexp.Int(n), sexp.Big(new(big.Int).Lsh(big.NewInt(n), 70)), sexp.Float(float64(n) / 7),
			m.Substring(text.Str(), int(n&7), int(n&7+n>>3&7)), m.NewArray(int(n&3), sexp.Nil(), sexp.Nil()),
			m.NewHashArray(int(n & 15)), m.List(m.T), m.List(m.T), m.List(m.T), m.List(m.T),
		}[kind])
	}
	pick := func() sexp.Value { return pool[rapid.IntRange(0, len(pool)-1).Draw(t, "part")] }
	for _, v := range pool[2:] {
		switch v.Kind() {
		case sexp.KindCell:
			m.SetCar(v.Cell(), pick())
			m.SetCdr(v.Cell(), pick())
		case sexp.KindSymbol:
			m.SetTopValue(v.Symbol(), pick())
			m.SetPlist(v.Symbol(), pick())
			m.SetDef(v.Symbol(), pick())
		case sexp.KindArray:
			m.SetTag(v.Array(), pick())
			for i := range v.Array().Len() {
				m.SetElement(v.Array(), i, pick())
			}
		case sexp.KindHashArray:
			m.SetLink(v.HashArray(), pick(), pick())
			m.SetLink(v.HashArray(), pick(), pick())
		}
	}
	m.SetVar("ALL", m.List(pool...))
}

// A pairing matches the objects of two machines one to one.
type pairing struct {
	t           *rapid.T
	from, to    *interp.Machine
	there, back map[sexp.Value]sexp.Value
	texts       map[*rune]*rune
}

func (p *pairing) match(x, y sexp.Value) {
	if partner, seen := p.there[x]; seen || x.Kind() != y.Kind() || !p.back[y].IsNil() {
		if !seen || partner != y {
			p.t.Fatalf("%v came back as %v, or with other sharing", x, y)
		}
		return
	}
	p.there[x], p.back[y] = y, x
	xs, ys := p.parts(p.from, x), p.parts(p.to, y)
	if opaque := x.Array() != nil || x.HashArray() != nil || x.IsCell(); len(xs) != len(ys) ||
		!opaque && x.String() != y.String() {
		p.t.Fatalf("%v came back as %v", x, y)
	}
	if s := x.Str(); s != nil && s.Len() > 0 {
		a, _ := s.Shared()
		b, _ := y.Str().Shared()
		if known := p.texts[&a[0]]; known != nil && known != &b[0] {
			p.t.Fatalf("%v no longer shares its characters", x)
		}
		p.texts[&a[0]] = &b[0]
	}
	for i := range xs {
		p.match(xs[i], ys[i])
	}
}

func (p *pairing) parts(m *interp.Machine, v sexp.Value) (parts []sexp.Value) {
	switch {
	case v.IsCell():
		return []sexp.Value{v.Car(), v.Cdr()}
	case v.Symbol() != nil:
		s := stateOf(m, v.Symbol())
		interned, _ := m.Lookup(v.Symbol().Name())
		return append(s[:], m.Bool(interned == v))
	case v.Array() != nil:
		for i := range v.Array().Len() {
			parts = append(parts, v.Array().At(i))
		}
		return append(parts, v.Array().Tag())
	case v.HashArray() != nil:
		for key, value := range v.HashArray().Links() {
			parts = append(parts, key, value)
		}
		return append(parts, sexp.Int(v.HashArray().Size()))
	}
	return nil
}

func TestReadAfterWriteRestoresTheWorkspace(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		from, writer := fresh()
		to, reader := fresh()
		fill(t, from)
		to.SetVar("LATER", to.T)
		if err := reader.Read(writer.Write()); err != nil {
			t.Fatal(err)
		}
		p := &pairing{t, from, to, map[sexp.Value]sexp.Value{}, map[sexp.Value]sexp.Value{}, map[*rune]*rune{}}
		p.match(from.Intern("ALL"), to.Intern("ALL"))
		p.match(from.Intern("LATER"), to.Intern("LATER"))
	})
}

func TestABuiltInOfALaterReleaseSurvives(t *testing.T) {
	from, writer := fresh()
	from.SetVar("NEWER", sexp.Int(1))
	to := interp.New(interp.Interlisp(), nil)
	to.Define(interp.Primitive{Name: "NEWER"})
	if err := NewBaseline(to).Read(writer.Write()); err != nil {
		t.Fatal(err)
	}
	if def := to.Intern("NEWER").Symbol().Def(); def != to.BuiltIn("NEWER") || to.Var("NEWER") != sexp.Int(1) {
		t.Errorf("NEWER is defined as %v, with the value %v", def, to.Var("NEWER"))
	}
}

func TestVeryDeepStructure(t *testing.T) {
	const depth = 4 * sexp.MaxNesting
	m, b := fresh()
	var deep sexp.Value
	for range depth {
		deep = m.List(deep)
	}
	m.SetVar("DEEP", deep)
	if err := b.Read(b.Write()); err != nil {
		t.Fatal(err)
	}
	levels := 0
	for v := m.Var("DEEP"); v.IsCell() && v != deep; v = v.Car() {
		levels++
	}
	if levels != depth {
		t.Errorf("%d levels came back", levels)
	}
}

func sealed(data []byte) []byte {
	return binary.LittleEndian.AppendUint32(slices.Clone(data), crc32.ChecksumIEEE(data))
}

func TestABadImageIsRefusedWithItsCause(t *testing.T) {
	_, b := fresh()
	good := b.Write()
	for cause, data := range map[string][]byte{
		"not written by SYSOUT": []byte("(DEFINEQ)"),
		"checksum":              good[:len(good)-1],
		"version 2":             sealed([]byte("lispx image 2 interlisp\n")),
		"--dialect maclisp":     sealed([]byte("lispx image 1 maclisp\n")),
		"object is missing":     sealed([]byte("lispx image 1 interlisp\n\x02\x01X\x01\x40")),
	} {
		if err := b.Read(data); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}

// FuzzRead gives each input a true checksum, so that it gets past that.
func FuzzRead(f *testing.F) {
	sample, err := os.ReadFile("../../../../testdata/image-1.sysout")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(sample[:len(sample)-crc32.Size])
	f.Add(
		[]byte("lispx image 1 interlisp\n" +
			"\x02\x01X\x07\x08\x0c\x10\x01\x04\x14\x07\x05\x00" +
			"\x01\x08\x01\x18\x1c\x09\x02\x01\x02\x04\x06\x02ab\x04\x01f"))
	f.Fuzz(func(t *testing.T, data []byte) {
		m, b := fresh()
		m.SetVar("KEPT", m.T)
		mark := m.Mark()
		if err := b.Read(sealed(data)); err == nil {
			if err := b.Read(b.Write()); err != nil {
				t.Fatalf("what was read does not come back: %v", err)
			}
		} else if changes := m.Since(mark).List; len(changes) > 0 {
			t.Fatalf("%v, and yet it changed %v", err, changes)
		}
	})
}
