package workspace

import (
	"errors"
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/BurntSushi/toml"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/engines"
	"github.com/symls/symls/formatter"
	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

// settingReaders takes each key's value into the settings, or says what is wrong with it.
var settingReaders = map[string]func(s *Settings, file *source.File, value any) error{
	"exclude": func(s *Settings, _ *source.File, value any) error {
		patterns, ok := value.([]any)
		for _, element := range patterns {
			pattern, isText := element.(string)
			_, err := path.Match(pattern, "")
			ok = ok && isText && err == nil && pattern != ""
			if ok {
				s.excluded = append(s.excluded, pattern)
			}
		}
		return require(ok, `a list of patterns, such as ["build", "old/*.symp"]`)
	},
	"format.indent": func(s *Settings, _ *source.File, value any) error {
		switch value {
		case int64(2):
			s.Format.Indent = formatter.TwoSpaces
		case int64(4):
			s.Format.Indent = formatter.FourSpaces
		case "tab":
			s.Format.Indent = formatter.Tab
		}
		return require(s.Format.Indent != formatter.Indent{}, `2, 4 or "tab"`)
	},
	"format.style": func(s *Settings, _ *source.File, value any) error {
		if style := formatter.Style(fmt.Sprint(value)); style == formatter.Block || style == formatter.Compact {
			s.Format.Style = style
		}
		return require(s.Format.Style != "", `"block" or "compact"`)
	},
	"format.width": func(s *Settings, _ *source.File, value any) error {
		if width, _ := value.(int64); 40 <= width && width <= 1000 {
			s.Format.Width = int(width)
		}
		return require(s.Format.Width != 0, "a number from 40 to 1000")
	},
	"limits.max-steps": func(s *Settings, _ *source.File, value any) error {
		steps, ok := value.(int64)
		ok = ok && steps >= 0
		if ok {
			s.Limits.Steps = steps
		}
		return require(ok, "a whole number, or 0 for no limit")
	},
	"limits.max-memory": func(s *Settings, _ *source.File, value any) error {
		return readSize(&s.Limits.Memory, value)
	},
	"limits.max-output": func(s *Settings, _ *source.File, value any) error {
		return readSize(&s.Limits.Output, value)
	},
	"limits.timeout": func(s *Settings, _ *source.File, value any) error {
		timeout, err := time.ParseDuration(fmt.Sprint(value))
		ok := err == nil && timeout >= 0
		if ok {
			s.Limits.Time, s.ExampleTime = timeout, timeout
		}
		return require(ok, `a time with a unit, such as "30s" or "2m"`)
	},
	"symlah.service-directory": func(s *Settings, file *source.File, value any) error {
		folder, ok := value.(string)
		if ok {
			s.ServiceDirectory = model.ResolvePath(file, folder)
		}
		return require(ok, "a folder's path in quotes")
	},
}

// SettingNames returns the keys of symls.toml, but for the codes under [severity].
func SettingNames() []string { return slices.Sorted(maps.Keys(settingReaders)) }

// read takes in a symls.toml. A setting that is wrong is reported and keeps its default.
func (s *Settings) read(file *source.File) {
	s.Path, s.severities = file.Path, map[string]analysis.Severity{}
	var root map[string]any
	// The library takes neither a lone carriage return nor a no-break space. These stand-ins have the same length.
	text := strings.NewReplacer("\r\n", "\r\n", "\r", "\n", "\u00A0", "  ").Replace(file.Text)
	if _, err := toml.Decode(text, &root); err != nil {
		at, message := file.At(0, 0), err.Error()
		if parseError, ok := errors.AsType[toml.ParseError](err); ok {
			start := min(max(parseError.Position.Start, 0), len(text))
			at, message = file.At(start, min(start+parseError.Position.Len, len(text))), parseError.Message
		}
		s.report(at, "this is not TOML: %s", source.Printable(message))
		return
	}
	for _, name := range slices.Sorted(maps.Keys(root)) {
		table, isTable := root[name].(map[string]any)
		if !isTable {
			s.readSetting(file, "", name, root[name])
		}
		for _, key := range slices.Sorted(maps.Keys(table)) {
			s.readSetting(file, name, key, table[key])
		}
	}
	slices.SortFunc(s.Problems, Finding.compare)
}

func (s *Settings) readSetting(file *source.File, table, key string, value any) {
	at := findKey(file, table, key)
	if table == "severity" {
		s.readSeverity(at, key, value)
		return
	}
	name := strings.TrimPrefix(table+"."+key, ".")
	if read := settingReaders[name]; read == nil {
		known := SettingNames()
		advice := "the settings are severity.CODE, " + strings.Join(known, ", ")
		if near := spelling.Nearest(name, slices.Values(known)); near != "" {
			advice = "did you mean " + near + "?"
		}
		s.report(at, "there is no setting %s; %s", source.Printable(name), advice)
	} else if err := read(s, file, value); err != nil {
		s.report(at, "%s %v", name, err)
	}
}

func (s *Settings) readSeverity(at source.Location, code string, value any) {
	_, known := language.LookupCode(code)
	severity, ok := analysis.ParseSeverity(fmt.Sprint(value))
	switch {
	case !known:
		s.report(at, "%s", language.UnknownCode(code))
	case !ok:
		s.report(at, `a severity must be "error", "warning", "hint" or "off"`)
	default:
		s.severities[code] = severity
	}
}

func (s *Settings) report(at source.Location, format string, args ...any) {
	s.Problems = append(s.Problems,
		Finding{source.Diagnose(analysis.CodeBadSettings, at, format, args...), analysis.Error})
}

func readSize(size *engines.Size, value any) error {
	parsed, err := engines.ParseSize(fmt.Sprint(value))
	if err == nil {
		*size = parsed
	}
	return require(err == nil, `a size, such as "64MiB" or "2GiB"`)
}

func require(ok bool, wanted string) error {
	if ok {
		return nil
	}
	return errors.New("must be " + wanted)
}

// findKey returns where a key is written, which the library does not tell.
func findKey(file *source.File, table, key string) source.Location {
	from := 0
	header := regexp.MustCompile(`(?m)^[ \t]*\[?[ \t]*` + regexp.QuoteMeta(table)).
		FindStringIndex(file.Text)
	if header != nil {
		from = header[0]
	}
	assignment := regexp.MustCompile(
		`(?m)(?:^|\r)(?:[^#\r\n]*[^\w#\r\n/-])?(` + regexp.QuoteMeta(key) + `)["']?[ \t]*[=\].]`,
	)
	if match := assignment.FindStringSubmatchIndex(file.Text[from:]); match != nil {
		return file.At(from+match[2], from+match[3])
	}
	return file.At(from, from)
}
