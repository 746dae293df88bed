package image

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"math/big"
	"strings"

	"lispx/interp/sexp"
)

// A record is an object whose references are still numbers.
type record struct {
	kind        int
	value       sexp.Value
	parts       int // of a symbol: which references there are
	first, last int // its references, or a string's three counts
}

type reader struct {
	*Baseline
	data       []byte
	err        error // the first
	records    []record
	references []int64
	own        map[string]sexp.Value // the baseline's objects
}

// Read makes the workspace what the image says. If it returns an error, nothing
// has changed.
func (b *Baseline) Read(data []byte) error {
	body, err := b.open(data)
	if err != nil {
		return err
	}
	r := &reader{Baseline: b, data: body}
	for len(r.data) > 0 && r.err == nil {
		b.m.Poll()
		r.record()
	}
	r.cutStrings()
	states := r.link()
	if r.err != nil {
		return r.err
	}
	for s := range b.m.Symbols() {
		if _, ok := states[s]; !ok {
			b.set(s, b.of(s))
		}
	}
	for _, rec := range r.records {
		if s := rec.value.Symbol(); rec.kind == kindSymbol || rec.kind == kindNameless {
			b.set(s, states[s])
		}
	}
	return nil
}

// open checks the first line and the checksum, and returns what lies between.
func (b *Baseline) open(data []byte) ([]byte, error) {
	line, body, _ := bytes.Cut(data, []byte("\n"))
	var written int
	var dialect string
	_, err := fmt.Sscanf(string(line[:min(len(line), 80)]), magic+"%d %s", &written, &dialect)
	end := len(data) - crc32.Size
	switch {
	case !Is(data):
		return nil, errors.New("it was not written by SYSOUT; a source file is read with LOAD")
	case err == nil && written > version:
		return nil, fmt.Errorf("it is an image of version %d, from a later lispx; this one reads up to %d", written,
			version)
	case err != nil || len(body) < crc32.Size ||
		binary.LittleEndian.Uint32(data[end:]) != crc32.ChecksumIEEE(data[:end]):
		return nil, errors.New("it is damaged or cut short: its checksum is wrong")
	case dialect != b.m.Dialect.Name:
		return nil, fmt.Errorf("it is an image of another Lisp: start lispx with --dialect %s", dialect)
	}
	return body[:len(body)-crc32.Size], nil
}

func (r *reader) check(sound bool, what string) bool {
	if !sound && r.err == nil {
		r.err = fmt.Errorf("it is damaged: %s", what)
	}
	return r.err == nil
}

func (r *reader) word() uint64 {
	n, size := binary.Uvarint(r.data)
	if !r.check(size > 0, "a number is cut short") {
		return 0
	}
	r.data = r.data[size:]
	return n
}

func (r *reader) count(most int) int {
	if n := r.word(); r.check(n <= uint64(most), "a count is too large") {
		return int(n)
	}
	return 0
}

// length is the count of things that follow, each of at least a byte.
func (r *reader) length() int {
	if n := r.count(math.MaxInt32); r.check(n <= len(r.data), "an object is cut short") {
		return n
	}
	return 0
}

func (r *reader) text() string {
	n := r.length()
	text := string(r.data[:n])
	r.data = r.data[n:]
	return text
}

func (r *reader) refer(count int) {
	for i := 0; i < count && r.err == nil; i++ {
		zigzag := r.word()
		r.references = append(r.references, int64(zigzag>>1)^-int64(zigzag&1))
	}
}

// record reads one object, and makes it without its parts.
func (r *reader) record() {
	m, rec := r.m, record{kind: r.count(math.MaxUint8), first: len(r.references)}
	switch rec.kind {
	case kindCell:
		rec.value = m.Cons(sexp.Nil(), sexp.Nil())
		r.refer(2)
	case kindSymbol, kindNameless:
		if name := r.text(); rec.kind == kindSymbol {
			rec.value = m.Intern(name)
		} else {
			rec.value = m.NewSymbol(name).Atom()
		}
		r.check(!rec.value.IsNil(), "NIL is among its symbols")
		rec.parts = r.count(1<<len(state{}) - 1)
		r.refer(rec.parts&1 + rec.parts>>1&1 + rec.parts>>2)
	case kindInteger:
		digits := r.text()
		if !r.check(len(digits) <= sexp.MaxIntegerBits/4+2, "an integer is too large") {
			break
		}
		if n, ok := new(big.Int).SetString(digits, 16); r.check(ok, "an integer has no digits") {
			rec.value = sexp.Big(n)
		}
	case kindFloat:
		f := math.Float64frombits(r.word())
		r.check(math.Abs(f) <= math.MaxFloat64, "a float is not a number")
		rec.value = sexp.Float(f)
	case kindText:
		rec.value = m.NewString(r.text())
	case kindString:
		for range 3 {
			r.references = append(r.references, int64(r.count(math.MaxInt32)))
		}
	case kindArray:
		length := r.length()
		rec.value = m.NewArray(length, sexp.Nil(), sexp.Nil())
		r.refer(1 + length)
	case kindHashArray:
		rec.value = m.NewHashArray(r.count(math.MaxInt))
		r.refer(2 * r.length())
	case kindBuiltIn:
		rec.value = m.BuiltIn(r.text())
	case kindOpaque:
		rec.value = r.opaque(r.text())
	default:
		r.check(false, "an object is of no known kind")
	}
	rec.last = len(r.references)
	r.records = append(r.records, rec)
}

// opaque returns the object that prints as given: one that a fresh lispx has, such
// as the function of a macro character, or one that the dialect can read, such as
// an octal of UNIVAC's. An open file, a stack position and the like become NIL.
func (r *reader) opaque(printed string) (v sexp.Value) {
	if r.own == nil {
		r.own = r.objects()
	}
	if own, ok := r.own[printed]; ok {
		return own
	}
	if strings.IndexFunc(printed,
		func(c rune) bool { return c != '-' && (c < '0' || c > '9') && (c < 'A' || c > 'Z') }) >= 0 {
		return v // a macro character could run Lisp
	}
	if form, err := sexp.NewReader(&r.m.Heap, r.m.Dialect.Syntax, strings.NewReader(printed)).Read(); err == nil &&
		form.Object() != nil {
		return form
	}
	return v
}

func (r *reader) cutStrings() {
	for i, rec := range r.records {
		if rec.kind != kindString || r.err != nil {
			continue
		}
		text, start, length := r.references[rec.first], r.references[rec.first+1], r.references[rec.first+2]
		if r.check(text < int64(len(r.records)) && r.records[text].kind == kindText, "a string has no characters") {
			if all := r.records[text].value.Str(); r.check(start+length <= int64(all.Len()),
				"a string is longer than its characters") {
				r.records[i].value = r.m.Substring(all, int(start), int(start+length))
			}
		}
	}
}

func (r *reader) value(i int) sexp.Value {
	n := r.references[i]
	switch {
	case n&1 != 0:
		return sexp.Int(n >> 1)
	case n != 0 && r.check(n > 0 && n/2 <= int64(len(r.records)), "an object is missing"):
		return r.records[n/2-1].value
	}
	return sexp.Nil()
}

// link gives the new objects their parts. It returns those of the symbols, which
// are not new.
func (r *reader) link() map[*sexp.Symbol]state {
	m, states := r.m, map[*sexp.Symbol]state{}
	for _, rec := range r.records {
		if m.Poll(); r.err != nil {
			break
		}
		switch v, at := rec.value, rec.first; rec.kind {
		case kindCell:
			m.SetCar(v.Cell(), r.value(at))
			m.SetCdr(v.Cell(), r.value(at+1))
		case kindSymbol, kindNameless:
			to := r.of(v.Symbol())
			for i := range to {
				if rec.parts>>i&1 != 0 {
					to[i] = r.value(at)
					at++
				}
			}
			states[v.Symbol()] = to
		case kindArray:
			m.SetTag(v.Array(), r.value(at))
			for i := range v.Array().Len() {
				m.SetElement(v.Array(), i, r.value(at+1+i))
			}
		case kindHashArray:
			for ; at < rec.last; at += 2 {
				m.SetLink(v.HashArray(), r.value(at), r.value(at+1))
			}
		}
	}
	return states
}
