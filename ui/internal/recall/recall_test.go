package recall

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
)

func open(t *testing.T, path string) *Log {
	t.Helper()
	l, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestSample(t *testing.T) {
	if got := open(t, "../../../testdata/recall-1.txt").Lines(); !slices.Equal(got,
		[]string{"(PLUS 1 2)", "(LIST \"two\"\n      \"lines\")"}) {
		t.Errorf("got %q", got)
	}
}

func TestSessionsShareAFileThatStaysSmall(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "recall")
	sessions := []*Log{open(t, path), open(t, path)}
	for i := range 2*keep + 1 {
		if err := sessions[i%2].Add(strconv.Itoa(i)); err != nil {
			t.Fatal(err)
		}
	}
	open(t, path)
	if got := open(t, path).Lines(); len(got) != keep || got[keep-2] != "1999" || got[keep-1] != "2000" {
		t.Errorf("got %d lines", len(got))
	}
}

func TestUnknownFormatIsLeftAlone(t *testing.T) {
	const later = "lispx recall 2\n"
	path := filepath.Join(t.TempDir(), "recall")
	if err := os.WriteFile(path, []byte(later), 0o666); err != nil {
		t.Fatal(err)
	}
	l, err := Open(path)
	if err == nil || l.Add("A") != nil || len(l.Lines()) != 1 {
		t.Errorf("got %q, %v", l.Lines(), err)
	}
	if data, _ := os.ReadFile(path); string(data) != later {
		t.Errorf("the file became %q", data)
	}
}
