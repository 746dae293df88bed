// Package settings reads the user's settings file, and knows where lispx keeps
// its files.
package settings

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"lispx/dwim"
	"lispx/internal/disk"
	"lispx/ui/internal/theme"
)

// version 2 added the settings for old versions.
const version = 2

// Settings is what the file can say.
type Settings struct {
	Theme theme.Name
	Mouse bool
	DWIM  dwim.Mode           // empty to leave it as it is
	Keys  map[string][]string // by names such as "screen.quit"

	Versions disk.Policy
}

// Defaults returns the settings of a user without a file.
func Defaults() Settings {
	return Settings{Theme: theme.Auto, Mouse: true, Versions: disk.DefaultPolicy()}
}

// Load reads a file, if there is one. CheckKey says what is wrong with a binding,
// if anything is. With an error, which names the line, come the defaults.
func Load(path string, checkKey func(name string, keys []string) error) (Settings, error) {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return Defaults(), nil
	}
	if err != nil {
		return Defaults(), fmt.Errorf("%w; using the default settings", err)
	}
	r := reader{Defaults(), checkKey}
	if line, err := r.read(bytes.TrimPrefix(data, []byte("\uFEFF"))); err != nil {
		return Defaults(), fmt.Errorf("%s:%d: %w; using the default settings", path, line, err)
	}
	return r.Settings, nil
}

type reader struct {
	Settings
	checkKey func(name string, keys []string) error
}

// read walks the document itself, since a decoder forgets which line a value came from.
func (r *reader) read(data []byte) (line int, err error) {
	var malformed *toml.DecodeError
	if err := toml.Unmarshal(data, new(struct{})); errors.As(err, &malformed) {
		line, _ = malformed.Position()
		cause := strings.TrimPrefix(err.Error(), "toml: ")
		if strings.HasSuffix(cause, "at start of value") {
			cause = `a value is true, false, a number or "text in quotes"`
		}
		return line, errors.New(cause)
	}
	var p unstable.Parser
	var table []string
	for p.Reset(data); p.NextExpression(); {
		e := p.Expression()
		var name []string
		for parts := e.Key(); parts.Next(); {
			name, line = append(name, string(parts.Node().Data)), p.Shape(parts.Node().Raw).Start.Line
		}
		if e.Kind != unstable.KeyValue {
			table = name
		} else if err := r.set(strings.Join(slices.Concat(table, name), "."), e.Value()); err != nil {
			return line, err
		}
	}
	return line, p.Error()
}

func (r *reader) set(name string, value *unstable.Node) (err error) {
	switch key, isKey := strings.CutPrefix(name, "keys."); {
	case name == "version":
		if n, _ := strconv.Atoi(string(value.Data)); value.Kind != unstable.Integer || n < 1 || n > version {
			return fmt.Errorf("this lispx reads versions 1 to %d of the settings", version)
		}
	case name == "theme":
		r.Theme, err = choice(name, value, theme.Names())
	case name == "dwim":
		r.DWIM, err = choice(name, value, []dwim.Mode{dwim.Cautious, dwim.Trusting, dwim.Off})
	case name == "mouse":
		if r.Mouse = string(value.Data) == "true"; value.Kind != unstable.Bool {
			return errors.New("mouse must be true or false")
		}
	case name == "old-versions":
		r.Versions.Of, err = choice(name, value, []disk.Scope{disk.Untracked, disk.AllFiles, disk.NoFiles})
	case name == "max-old-versions":
		if r.Versions.Most, err = strconv.Atoi(string(value.Data)); err != nil || r.Versions.Most < 1 {
			return errors.New("max-old-versions must be a number from 1 up")
		}
	case isKey:
		return r.bind(key, value)
	default:
		const known = "version, theme, mouse, dwim, old-versions, max-old-versions and [keys]"
		return fmt.Errorf("there is no setting %q: there are %s", name, known)
	}
	return err
}

func choice[S ~string](name string, value *unstable.Node, choices []S) (S, error) {
	if chosen := S(value.Data); value.Kind == unstable.String && slices.Contains(choices, chosen) {
		return chosen, nil
	}
	return "", fmt.Errorf("%s must be one of %s", name,
		strings.ReplaceAll(strings.Trim(fmt.Sprintf("%q", choices), "[]"), " ", ", "))
}

func (r *reader) bind(name string, value *unstable.Node) error {
	values := []*unstable.Node{value}
	if value.Kind == unstable.Array {
		values = nil
		for elements := value.Children(); elements.Next(); {
			values = append(values, elements.Node())
		}
	}
	var keys []string
	for _, v := range values {
		if v.Kind != unstable.String {
			return fmt.Errorf(`%s must be a key or a list of keys, such as ["f5", "ctrl+t"]`, name)
		}
		keys = append(keys, string(v.Data))
	}
	if r.Keys == nil {
		r.Keys = map[string][]string{}
	}
	r.Keys[name] = keys
	return r.checkKey(name, keys)
}
