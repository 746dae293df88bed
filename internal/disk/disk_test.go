//go:build unix

package disk

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/pkg/xattr"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func put(path, text string) error {
	return errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666))
}

// expectFolder compares the names and texts of the files in the working folder with want.
func expectFolder(t *testing.T, want ...string) {
	t.Helper()
	var got []string
	for _, name := range namesIn(".") {
		if text, err := os.ReadFile(name); err == nil {
			got = append(got, name+"="+string(text))
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// eachWay runs a test in a new folder for each way of writing a file.
func eachWay(t *testing.T, test func(t *testing.T, write func(path, text string, keep Policy) error)) {
	t.Run("Save", func(t *testing.T) {
		t.Chdir(t.TempDir())
		test(t, func(path, text string, keep Policy) error { return Save(path, []byte(text), keep) })
	})
	t.Run("Create", func(t *testing.T) {
		t.Chdir(t.TempDir())
		test(t, func(path, text string, keep Policy) error {
			f, finish, err := Create(path, keep)
			if err != nil {
				return err
			}
			if _, err = f.WriteString(text); err == nil {
				finish()
			}
			return errors.Join(err, f.Close())
		})
	})
}

func TestAFileKeepsAllButItsText(t *testing.T) {
	eachWay(t, func(t *testing.T, write func(string, string, Policy) error) {
		must(t, put("f", "the first"))
		// Not every user and file system can set these, so they are compared as they turn out.
		_, _ = os.Chown("f", 12, 34), xattr.Set("f", "user.note", []byte("kept"))
		must(t, os.Chmod("f", 0o750|fs.ModeSetgid))
		describe := func() string {
			info, err := os.Stat("f")
			must(t, err)
			stat := info.Sys().(*syscall.Stat_t)
			all, _ := attributes("f")
			return fmt.Sprint(info.Mode(), stat.Uid, stat.Gid, all)
		}
		before := describe()
		must(t, write("f", "the second", DefaultPolicy()))
		must(t, os.Link("f", "hard"), os.Symlink("f", "soft"))
		must(t, write("soft", "3", DefaultPolicy()), write("hard", "four", Policy{}))
		if after := describe(); after != before {
			t.Errorf("%s has become %s", before, after)
		}
		expectFolder(t, "f=four", "f.~1~=the first", "f.~2~=the second", "hard=four", "soft=four")
	})
}

func TestAReadOnlyFileIsRefused(t *testing.T) {
	eachWay(t, func(t *testing.T, write func(string, string, Policy) error) {
		must(t, put("f", "1"), os.Chmod("f", 0o444), os.Symlink("f", "soft"))
		for _, err := range []error{write("f", "2", DefaultPolicy()), write("soft", "2", Policy{}), Remove("f")} {
			if !errors.Is(err, fs.ErrPermission) || Cause(err).Error() != "it is read-only" {
				t.Error(err)
			}
		}
		expectFolder(t, "f=1", "soft=1")
	})
}

func TestAFailureLeavesTheOldText(t *testing.T) {
	signal.Ignore(syscall.SIGXFSZ)
	eachWay(t, func(t *testing.T, write func(string, string, Policy) error) {
		must(t, put("alone", "old"), put("linked", "old"), os.Link("linked", "other"))
		const room = 1 << 20 // the test's own log needs some
		var limit syscall.Rlimit
		must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
		must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: limit.Max}))
		defer func() { must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit)) }()
		for _, name := range []string{"alone", "linked"} {
			if write(name, strings.Repeat("x", 2*room), Policy{}) == nil {
				t.Fatal("the write succeeded")
			}
			if strings.HasSuffix(t.Name(), "Create") {
				must(t, os.Rename(name+".~1~", name))
			}
		}
		must(t, os.Remove("other"))
		expectFolder(t, "alone=old", "linked=old")
	})
}

func TestOnlyItsOwnVersionsAreDropped(t *testing.T) {
	eachWay(t, func(t *testing.T, write func(string, string, Policy) error) {
		must(t, put("f", "a"), put("f.~1~", "by Emacs"))
		keep := Policy{Of: Untracked, Most: 2}
		must(t, write("f", "b", keep), put("f.~2~", "edited"))
		for _, text := range []string{"c", "d", "e", "f"} {
			must(t, write("f", text, keep))
		}
		expectFolder(t, "f=f", "f.~1~=by Emacs", "f.~2~=edited", "f.~5~=d", "f.~6~=e")
	})
}

func TestGitsIndexIsRead(t *testing.T) {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("git is not installed")
	}
	for _, c := range [][2]string{{"sha1", "2"}, {"sha1", "4"}, {"sha256", "2"}, {"sha256", "4"}} {
		t.Chdir(t.TempDir())
		git := func(args string) {
			command := exec.Command("git", strings.Fields("-c user.name=t -c user.email=t@example.com "+args)...)
			command.Env = []string{"HOME=.", "GIT_CONFIG_NOSYSTEM=1"}
			if out, err := command.CombinedOutput(); err != nil {
				t.Fatalf("git %s: %v\n%s", args, err, out)
			}
		}
		long := "sub/" + strings.Repeat("long", 50)
		must(t, put("a", "1"), put(long, "1"), put("sub/z", "1"), put("z", "1"))
		git("init --object-format=" + c[0])
		git("add .")
		git("commit -m first")
		git("worktree add tree")
		must(t, put("new", "1"), put("planned", "1"), put("sub/a", "1"), put("inner/a", "1"))
		git("add -N planned")
		git("init inner")
		git("update-index --index-version " + c[1])
		for path, want := range map[string]bool{
			"a": true, long: true, "sub/z": true, "z": true, "tree/sub/z": true,
			"new": false, "planned": false, "sub/a": false, "tree/new": false, "inner/a": false,
		} {
			if isTracked(RealPath(path)) != want {
				t.Errorf("%v: that %s is tracked should be %v", c, path, want)
			}
		}
		index, err := os.ReadFile(".git/index")
		must(t, err)
		for size := range index {
			if inIndex(index[:size], "new", 20) {
				t.Fatal("a damaged index has a name that it never had")
			}
		}
		must(t, Save("a", []byte("2"), DefaultPolicy()), Save("new", []byte("2"), DefaultPolicy()))
		must(t, Save("z", []byte("2"), Policy{Of: AllFiles}))
		expectFolder(t, "a=2", "new=2", "new.~1~=1", "planned=1", "z=2", "z.~1~=1")
	}
}

func TestDotDotGoesThroughALink(t *testing.T) {
	top := t.TempDir()
	t.Chdir(top)
	must(t, put("real/deep/x", ""), put("real/f", "inner"), put("f", "outer"))
	must(t, os.Symlink("real/deep", "link"), os.Symlink("link/../later", "dangling"))
	for _, find := range []func(string) (string, bool){Find, Target} {
		if path, found := find("LINK/../f"); !found || !Same(path, "real/f") || Same(path, "f") {
			t.Error("found", path)
		}
	}
	if !Same("dangling", "real/later") || Same("dangling", "later") {
		t.Error("the link leads to", RealPath("dangling"))
	}
	t.Chdir(filepath.Join(top, "link"))
	if got := RealPath("../f"); got != RealPath(filepath.Join(top, "real/f")) {
		t.Error("from inside the link, ../f is", got)
	}
}
