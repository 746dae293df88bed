package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// eachPage calls check with the README and with each page in docs.
func eachPage(t *testing.T, check func(t *testing.T, path, text string)) {
	t.Helper()
	var paths []string
	err := filepath.WalkDir("../../docs", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".md" {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range append(notEmpty(t, "pages", paths), "../../README.md") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		t.Run(strings.TrimPrefix(filepath.ToSlash(path), "../../"), func(t *testing.T) { check(t, path, string(text)) })
	}
}

// An example is a block marked lispx, or lispx and a dialect. It is a transcript.
func TestExamplesInTheDocs(t *testing.T) {
	block := regexp.MustCompile("(?ms)^```lispx ?(\\w*)\n(.*?)^```")
	if !block.MatchString(getFile(t, "../../docs", "language.md")) {
		t.Fatal("no example is recognised")
	}
	eachPage(t, func(t *testing.T, _, text string) {
		for _, at := range block.FindAllStringSubmatchIndex(text, -1) {
			example := parseTranscripts("== example\n" + text[at[4]:at[5]])[0]
			if dialect := text[at[2]:at[3]]; dialect != "" {
				example.flags = []string{"--dialect", dialect}
			}
			t.Run(fmt.Sprint("line ", 1+strings.Count(text[:at[0]], "\n")), func(t *testing.T) {
				t.Parallel()
				example.check(t)
			})
		}
	})
}

func TestLinksInTheDocs(t *testing.T) {
	link := regexp.MustCompile(`\]\(([\w./-]+\.\w+|[\w./-]+/)(#[\w-]*)?\)`)
	eachPage(t, func(t *testing.T, path, text string) {
		for _, match := range link.FindAllStringSubmatch(text, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), match[1])); err != nil {
				t.Error(err)
			}
		}
	})
}
