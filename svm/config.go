package svm

import (
	"errors"
	"fmt"
	"net"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

// DefaultConfigPath is where the configuration is read from unless another file is named.
const DefaultConfigPath = "/etc/svm.conf"

const loopback = "127.0.0.1"

// A Config says what a server serves, where, and within what limits.
type Config struct {
	// Programs is the service directory, and Data the store's folder.
	Programs, Data string
	// Address is HOST:PORT.
	Address string
	// Limits are those of each run.
	Limits engines.Limits
	// Idle is how long a client may take to send a line, or to take an answer. Zero means for ever.
	Idle           time.Duration
	MaxConnections int
}

// DefaultConfig returns the settings that hold unless the file or a flag changes them. It has no folders.
func DefaultConfig() Config {
	limits := engines.DefaultLimits()
	limits.Time = engines.ExampleTime
	return Config{
		Address:        net.JoinHostPort(loopback, "10115"),
		Limits:         limits,
		Idle:           5 * time.Minute,
		MaxConnections: 256,
	}
}

var directives = []string{"svm_dir", "svm_data", "svm_port"}

// Read applies an svm.conf. An error names its line.
func (c *Config) Read(file *source.File) error {
	given := map[string]int{}
	for line := range file.LineCount() {
		span := file.LineSpan(line)
		name, value := splitWord(file.Text[span.Start:span.End])
		if name == "" || name[0] == '#' {
			continue
		}
		err := c.set(file, name, value)
		if err == nil && given[name] > 0 {
			err = fmt.Errorf("%s is already set at line %d; remove one of the two", name, given[name])
		}
		if err != nil {
			return fmt.Errorf("%s:%d: %w", file.Path, line+1, err)
		}
		given[name] = line + 1
	}
	return nil
}

func (c *Config) set(file *source.File, name, rest string) (err error) {
	value := withoutComment(rest)
	switch {
	case !slices.Contains(directives, name):
		advice := "write svm_dir, svm_data or svm_port, a space, and its value"
		if near := spelling.Nearest(name, slices.Values(directives)); near != "" {
			advice = "did you mean " + near + "?"
		}
		return fmt.Errorf("%q is not a setting; %s", source.Shorten(name, 40), advice)
	case value == "" || value[0] == '=':
		return fmt.Errorf("%s needs its value after a space, with no = between them", name)
	case name == "svm_dir":
		c.Programs, err = readPath(file, rest)
	case name == "svm_data":
		c.Data, err = readPath(file, rest)
	default:
		port, err := strconv.ParseUint(value, 10, 16)
		if err != nil {
			return fmt.Errorf("svm_port must be a number up to 65535, but is %q", source.Shorten(value, 40))
		}
		c.Address = net.JoinHostPort(loopback, strconv.FormatUint(port, 10))
	}
	return err
}

// readPath reads the rest of a line as a path, which may be in quotes and may have ~ and variables as in a shell.
func readPath(file *source.File, text string) (string, error) {
	// A folder that has these signs in its name was made by a symls that took them literally, and holds the data.
	literal := model.ResolvePath(file, withoutComment(text))
	if _, err := os.Stat(literal); err == nil {
		return literal, nil
	}
	path, quote := withoutComment(text), text[:1]
	if quote == `"` || quote == "'" {
		inside, after, isClosed := strings.Cut(text[1:], quote)
		if !isClosed || inside == "" || withoutComment(after) != "" {
			return "", errors.New("quotes must go around the whole path; it needs none, even if it has spaces")
		}
		path = inside
	}
	if quote == "'" {
		return model.ResolvePath(file, path), nil
	}
	path, err := expand(path)
	return model.ResolvePath(file, path), err
}

// pathVariable matches $NAME, ${NAME}, and a path's first part if that starts with ~.
var pathVariable = regexp.MustCompile(`^~[^/\\]*|\$[A-Za-z_]\w*|\$\{[^}]*\}`)

func expand(path string) (expanded string, err error) {
	expanded = pathVariable.ReplaceAllStringFunc(path, func(variable string) string {
		var value string
		switch {
		case variable == "~":
			value, _ = os.UserHomeDir() // it is empty if there is none
		case variable[0] == '$':
			value = os.Getenv(strings.Trim(variable, "${}"))
		}
		if value == "" {
			err = fmt.Errorf("symls cannot tell what %s stands for here; write the path in full", variable)
		}
		return value
	})
	return expanded, err
}

// withoutComment cuts a line at a # that starts a word. One inside a word is part of a path.
func withoutComment(line string) string {
	for i := range len(line) {
		if line[i] == '#' && (i == 0 || line[i-1] == ' ' || line[i-1] == '\t') {
			return strings.TrimSpace(line[:i])
		}
	}
	return strings.TrimSpace(line)
}

// splitWord returns a text's first word, and what follows the white space after it.
func splitWord(text string) (word, rest string) {
	text = strings.TrimLeftFunc(text, unicode.IsSpace)
	end := strings.IndexFunc(text, unicode.IsSpace)
	if end < 0 {
		return text, ""
	}
	return text[:end], strings.TrimLeftFunc(text[end:], unicode.IsSpace)
}
