package files

import (
	"errors"
	"io/fs"
	"os"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/catalog"
	"lispx/prettyprint/files/internal/image"
)

// An imager saves and restores the whole workspace.
type imager struct {
	*catalog.Catalog
	baseline *image.Baseline // what SYSOUT leaves out
}

func (i *imager) primitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "SYSOUT", Args: "FILE", Fn: i.sysout,
			Help: "Saves the whole workspace on FILE, with its sharing and its cycles."},
		{Name: "SYSIN", Args: "FILE", Fn: i.sysin,
			Help: "Replaces the workspace by the one that SYSOUT saved on FILE. UNDO takes that back."},
	}
}

// ready leaves the history out of images: it stays with the running lispx,
// so that a SYSIN can be undone.
func (i *imager) ready() {
	var running []*sexp.Symbol
	for _, name := range []string{"LISPXHISTORY", "EDITHISTORY", "READBUF", "REREADFLG"} {
		running = append(running, i.Word(name).Symbol())
	}
	i.baseline = image.NewBaseline(i.M, running...)
}

func (i *imager) sysout(m *interp.Machine, a []sexp.Value) sexp.Value {
	path, _ := i.Streams.Target(a[0])
	i.evaluateEach("BEFORESYSOUTFORMS")
	i.Check(path, i.Streams.Save(path, i.baseline.Write()))
	return m.Intern(path)
}

func (i *imager) sysin(m *interp.Machine, a []sexp.Value) sexp.Value {
	const bytesPerByte = 24 // what reading makes of each
	path, _ := i.Streams.Path(a[0])
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		sexp.Fail(sexp.ErrFileNotFound, m.Intern(path))
	}
	if i.Check(path, err); !info.Mode().IsRegular() {
		sexp.Failf(sexp.ErrBadImage, m.Intern(path), "it is not a file")
	}
	m.Reserve(int(info.Size()), bytesPerByte)
	data, err := os.ReadFile(path)
	i.Check(path, err)
	if i.Ledger.Replace(func() { err = i.baseline.Read(data) }); err != nil {
		sexp.Failf(sexp.ErrBadImage, m.Intern(path), "%v", err)
	}
	i.evaluateEach("AFTERSYSOUTFORMS")
	return m.List(m.Intern(path))
}

func (i *imager) evaluateEach(variable string) {
	for _, form := range i.M.Elements(i.M.Var(variable)) {
		i.M.Eval(form)
	}
}
