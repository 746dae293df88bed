package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// binary is the lispx that the tests run. TestMain builds it once.
var binary string

func TestMain(m *testing.M) { os.Exit(buildAndRun(m)) }

func buildAndRun(m *testing.M) int {
	folder, err := os.MkdirTemp("", "lispx-test")
	if err != nil {
		fmt.Println(err)
		return 1
	}
	defer func() { _ = os.RemoveAll(folder) }()
	binary = filepath.Join(folder, "lispx.exe")
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", binary, ".").CombinedOutput(); err != nil {
		fmt.Printf("%v\n%s", err, out)
		return 1
	}
	return m.Run()
}

// A result is what one run of lispx left behind.
type result struct {
	stdout, stderr string
	status         int
}

// lispx runs the binary in folder, which is also its home, with input on a pipe.
func lispx(t testing.TB, folder, input string, args ...string) result {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute) // only against a hang
	defer cancel()
	var stdout, stderr bytes.Buffer
	c := exec.CommandContext(ctx, binary, args...)
	c.Dir, c.Stdin, c.Stdout, c.Stderr = folder, strings.NewReader(input), &stdout, &stderr
	c.Env = []string{"HOME=" + folder, "PATH=" + os.Getenv("PATH"), "LANG=C.UTF-8"}
	var exited *exec.ExitError
	if err := c.Run(); ctx.Err() != nil || err != nil && !errors.As(err, &exited) {
		t.Fatalf("lispx %v: %v\n%s", args, err, &stderr)
	}
	return result{stdout.String(), stderr.String(), c.ProcessState.ExitCode()}
}

// notEmpty keeps a test that runs over what it has found from passing on nothing.
func notEmpty[T any](t testing.TB, what string, found []T) []T {
	t.Helper()
	if len(found) == 0 {
		t.Fatal("there are no", what)
	}
	return found
}

// glob returns the paths that match a pattern, of which there must be some.
func glob(t testing.TB, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil {
		t.Fatal(err)
	}
	return notEmpty(t, pattern, paths)
}
