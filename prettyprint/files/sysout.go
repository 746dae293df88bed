package files

import (
	"errors"
	"io/fs"
	"os"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/image"
)

func (p *Package) imagePrimitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "SYSOUT", Args: "FILE", Fn: p.sysout, Help: "Saves the whole workspace on FILE, with its sharing and its cycles."},
		{Name: "SYSIN", Args: "FILE", Fn: p.sysin, Help: "Replaces the workspace by the one that SYSOUT saved on FILE. UNDO takes that back."},
	}
}

// newBaseline leaves the history out of images: it stays with the running lispx,
// so that a SYSIN can be undone.
func (p *Package) newBaseline() *image.Baseline {
	var running []*sexp.Symbol
	for _, name := range []string{"LISPXHISTORY", "EDITHISTORY", "READBUF", "REREADFLG"} {
		running = append(running, p.m.Intern(p.inCase(name)).Symbol())
	}
	return image.NewBaseline(p.m, running...)
}

func (p *Package) sysout(m *interp.Machine, a []sexp.Value) sexp.Value {
	path, _ := p.streams.Target(a[0])
	p.evaluateEach("BEFORESYSOUTFORMS")
	p.check(path, p.streams.Save(path, p.baseline.Write()))
	return m.Intern(path)
}

func (p *Package) sysin(m *interp.Machine, a []sexp.Value) sexp.Value {
	const bytesPerByte = 24 // what reading makes of each
	path, _ := p.streams.Path(a[0])
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		sexp.Fail(sexp.ErrFileNotFound, m.Intern(path))
	}
	if p.check(path, err); !info.Mode().IsRegular() {
		sexp.Failf(sexp.ErrBadImage, m.Intern(path), "it is not a file")
	}
	m.Reserve(int(info.Size()), bytesPerByte)
	data, err := os.ReadFile(path)
	p.check(path, err)
	if err := p.baseline.Read(data); err != nil {
		sexp.Failf(sexp.ErrBadImage, m.Intern(path), "%v", err)
	}
	p.evaluateEach("AFTERSYSOUTFORMS")
	return m.List(m.Intern(path))
}

func (p *Package) evaluateEach(variable string) {
	for _, form := range p.m.Elements(p.m.Var(variable)) {
		p.m.Eval(form)
	}
}
