package workspace

import (
	"errors"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/engines"
	"github.com/symls/symls/formatter"
	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/source"
)

// SettingsFile is the name of the file that holds a project's settings.
const SettingsFile = "symls.toml"

// Settings are what the nearest symls.toml above a file says, over the defaults.
type Settings struct {
	// Path is that of the symls.toml, or "" if there is none.
	Path     string
	Problems []Finding

	// Limits are those of "symls run".
	Limits engines.Limits
	// ExampleTime replaces Limits.Time for an example or a lens.
	ExampleTime      time.Duration
	Format           formatter.Options
	ServiceDirectory string

	severities map[string]analysis.Severity
	excluded   []string
	// searched lists every place where a symls.toml would have been used.
	searched []string
}

// Settings returns the settings for a file.
func (s *Snapshot) Settings(file string) *Settings {
	return s.folderSettings(filepath.Dir(underlying(file)))
}

// Severity returns the severity of a code.
func (s *Settings) Severity(code string) analysis.Severity {
	if severity, set := s.severities[code]; set {
		return severity
	}
	return defaultSeverity(code)
}

// ExampleLimits returns the limits of an example or a lens.
func (s *Settings) ExampleLimits() engines.Limits {
	limits := s.Limits
	limits.Time = s.ExampleTime
	return limits
}

// excludes reports whether a walk over a folder skips the path. A pattern with a slash is matched from the folder
// of symls.toml, and one without against each name on the way.
func (s *Settings) excludes(file string) bool {
	if len(s.excluded) == 0 {
		return false
	}
	relative, err := filepath.Rel(filepath.Dir(s.Path), file)
	if err != nil {
		return false
	}
	names := strings.Split(filepath.ToSlash(relative), "/")
	for _, pattern := range s.excluded {
		pattern = strings.TrimSuffix(pattern, "/")
		if !strings.Contains(pattern, "/") {
			pattern = "**/" + pattern
		}
		if matchesStart(strings.Split(strings.TrimPrefix(path.Clean(pattern), "/"), "/"), names) {
			return true
		}
	}
	return false
}

// matchesStart reports whether the parts of a pattern match the first names of a path. "**" stands for any number of
// names.
func matchesStart(parts, names []string) bool {
	// reached[i] says that the parts so far can match exactly the first i names.
	reached := make([]bool, len(names)+1)
	reached[0] = true
	for _, part := range parts {
		next := make([]bool, len(names)+1)
		for i := range next {
			if part == "**" {
				next[i] = reached[i] || i > 0 && next[i-1]
			} else if i > 0 && reached[i-1] {
				next[i], _ = path.Match(part, names[i-1])
			}
		}
		reached = next
	}
	return slices.Contains(reached, true)
}

func defaultSeverity(code string) analysis.Severity {
	if definition, known := language.LookupCode(code); known {
		return definition.Severity
	}
	return analysis.Error
}

func (s *Snapshot) folderSettings(folder string) *Settings {
	s.mu.Lock()
	settings, known := s.settings.Get(folder)
	s.mu.Unlock()
	if known {
		return settings
	}
	settings = s.findSettings(folder)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.settings.Set(folder, settings)
	return settings
}

func (s *Snapshot) findSettings(folder string) *Settings {
	candidate := filepath.Join(folder, SettingsFile)
	settings := &Settings{Limits: engines.DefaultLimits(), ExampleTime: engines.ExampleTime}
	file, err := s.File(candidate)
	switch {
	case err == nil:
		settings.read(file)
	case !errors.Is(err, fs.ErrNotExist) && s.exists(candidate):
		settings.Path = candidate
		settings.report(source.NewFile(candidate, "").At(0, 0), "cannot read the settings: %v", err)
	case filepath.Dir(folder) != folder:
		*settings = *s.folderSettings(filepath.Dir(folder))
	}
	settings.searched = append([]string{candidate}, settings.searched...)
	return settings
}

// exists tells a file that cannot be read from a folder that cannot be entered, which gives the same error.
func (s *Snapshot) exists(path string) bool {
	_, err := s.options.FS.Stat(path)
	return err == nil
}
