package settings

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"lispx/internal/disk"
	"lispx/ui/internal/theme"
)

func checkKey(name string, _ []string) error {
	if !strings.HasPrefix(name, "screen.") && !strings.HasPrefix(name, "prompt.") {
		return errors.New("no such key")
	}
	return nil
}

func TestSample(t *testing.T) {
	got, err := Load("../../../testdata/settings-1.toml", checkKey)
	want := Settings{Theme: theme.Light, DWIM: "trusting", Versions: Defaults().Versions, Keys: map[string][]string{
		"screen.quit": {"f10", "ctrl+q"}, "screen.next-pane": {"f6"}, "prompt.transpose": nil,
	}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestSampleOfVersion2(t *testing.T) {
	got, err := Load("../../../testdata/settings-2.toml", checkKey)
	if want := (disk.Policy{Of: disk.AllFiles, Most: 3}); err != nil || got.Versions != want || got.Mouse {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestMistakesNameTheLineAndGiveTheDefaults(t *testing.T) {
	for content, want := range map[string]string{
		"mouse = false\ntheme = dark":                   ":2: ",
		"mouse = false\n\ntheme = 'pink'":               ":3: theme must be one of",
		"mouse = 'no'":                                  ":1: mouse must be true or false",
		"# x\ncolour = 'dark'":                          `:2: there is no setting "colour"`,
		"version = 3":                                   ":1: this lispx reads versions 1 to 2",
		"mouse = true\nmouse = false":                   ":2: ",
		"[keys]\nscreen.quit = 'f1'\nother.quit = 'f2'": ":3: no such key",
		"[keys.screen]\nquit = [1]":                     ":2: screen.quit must be a key",
	} {
		path := filepath.Join(t.TempDir(), "settings.toml")
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		if got, err := Load(path, checkKey); !strings.Contains(fmt.Sprint(err), path+want) ||
			!reflect.DeepEqual(got, Defaults()) {
			t.Errorf("%q gave %+v, %v", content, got, err)
		}
	}
}
