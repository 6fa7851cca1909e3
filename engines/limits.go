package engines

import (
	"fmt"
	"math"
	"runtime"
	"strconv"
	"strings"
	"time"
)

// Limits bound one run. A zero field means no bound.
type Limits struct {
	Steps  int64
	Memory Size
	Time   time.Duration
	Output Size
	// SettingsFile is where a message tells the user to raise a limit. If it is "", the message names a flag.
	SettingsFile string
}

// setting returns what the user must change to raise a limit. A limit's flag and its key have the same name.
func (l Limits) setting(name string) string {
	if l.SettingsFile == "" {
		return "--" + name
	}
	return name + " under [limits] in " + l.SettingsFile
}

// ExampleTime is the time that an example, a lens or a request to the Symlah server gets unless it is given another.
const ExampleTime = 10 * time.Second

// DefaultLimits returns the limits of "symls run".
func DefaultLimits() Limits {
	if runtime.GOARCH == "wasm" {
		// A browser's tab has less memory to spare, and WebAssembly never gives any back.
		return Limits{Steps: 200_000_000, Memory: 256 << 20, Output: 8 << 20}
	}
	return Limits{Steps: 200_000_000, Memory: 1 << 30, Output: 64 << 20}
}

// A Size is a number of bytes, written like "64MiB".
type Size int64

var sizeUnits = map[string]float64{
	"": 1, "b": 1,
	"k": 1 << 10, "kib": 1 << 10, "kb": 1e3,
	"m": 1 << 20, "mib": 1 << 20, "mb": 1e6,
	"g": 1 << 30, "gib": 1 << 30, "gb": 1e9,
}

// ParseSize reads a number with an optional unit.
func ParseSize(text string) (Size, error) {
	text = strings.TrimSpace(text)
	unit := strings.TrimLeft(text, "0123456789.")
	number, err := strconv.ParseFloat(strings.TrimSuffix(text, unit), 64)
	scale, known := sizeUnits[strings.ToLower(strings.TrimSpace(unit))]
	if err != nil || !known || number*scale > math.MaxInt64/4 {
		return 0, fmt.Errorf("%q is not a size; write a number and a unit, such as 512KiB, 64MiB or 2GiB", text)
	}
	return Size(math.Ceil(number * scale)), nil
}

func (s Size) String() string {
	for i, unit := range []string{"GiB", "MiB", "KiB"} {
		if scale := Size(1) << (30 - 10*i); s >= scale && s%scale == 0 {
			return fmt.Sprintf("%d%s", s/scale, unit)
		}
	}
	return fmt.Sprintf("%dB", s)
}
