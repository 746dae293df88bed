package settings

import (
	"os"
	"path/filepath"
)

// Each of these returns "" if the user has no home.

// Folder returns where the settings file and the init files are.
func Folder() string { return config("") }

// Path returns where the settings file is.
func Path() string { return config("settings.toml") }

// RecallPath returns where typed lines are kept.
func RecallPath() string { return state("recall") }

// UnsavedFolder returns where unsaved work is kept for recovery.
func UnsavedFolder() string { return state("unsaved") }

func config(name string) string { return path("XDG_CONFIG_HOME", ".config", name) }
func state(name string) string  { return path("XDG_STATE_HOME", ".local/state", name) }

// path is never relative, so that the current folder has no say.
func path(variable, inHome, name string) string {
	folder := os.Getenv(variable)
	if !filepath.IsAbs(folder) {
		home, err := os.UserHomeDir()
		if err != nil || !filepath.IsAbs(home) {
			return ""
		}
		folder = filepath.Join(home, inHome)
	}
	return filepath.Join(folder, "lispx", name)
}
