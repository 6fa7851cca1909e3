package primitives

import (
	"bytes"
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/engines/symploke/internal/heap"
	"github.com/symls/symls/internal/spelling"
)

// string returns a text as a value. It may collect.
func (c *Context) string(text string) heap.Value {
	c.Reserve(heap.StringWords(len(text)))
	c.Work(len(text))
	return c.NewString(text)
}

func stringAppend(c *Context, args []heap.Value) heap.Value {
	size, characters := 0, 0
	for _, s := range args {
		size += len(c.Bytes(s))
		characters += c.Characters(s)
	}
	c.Work(size)
	c.Reserve(heap.StringWords(size))
	joined := c.NewBlankString(size, characters)
	rest := c.Bytes(joined)
	for _, s := range args {
		rest = rest[copy(rest, c.Bytes(s)):]
	}
	return joined
}

func substring(c *Context, args []heap.Value) heap.Value {
	length := int64(c.Characters(args[0]))
	start, end := c.Int(args[1]), length
	if len(args) > 2 {
		end = c.Int(args[2])
	}
	if start < 0 || start > end || end > length {
		c.Fail("substring gets %d to %d, which is out of range for a string of %s",
			start, end, spelling.Count(length, "character"))
	}
	from, to := int(start), int(end)
	if text := c.Bytes(args[0]); len(text) != int(length) {
		from = offsetOf(text, from)
		to = from + offsetOf(text[from:], int(end-start))
		c.Work(from)
	}
	c.Work(to - from)
	c.Reserve(heap.StringWords(to - from))
	part := c.NewBlankString(to-from, int(end-start))
	copy(c.Bytes(part), c.Bytes(args[0])[from:])
	return part
}

func offsetOf(text []byte, characters int) (offset int) {
	for range characters {
		_, size := utf8.DecodeRune(text[offset:])
		offset += size
	}
	return offset
}

// orderedStrings returns a test that comparing each string with the next gives the order. The order of UTF-8 bytes is
// that of the code points.
func orderedStrings(order int) Native {
	return func(c *Context, args []heap.Value) heap.Value {
		for i := 1; i < len(args); i++ {
			c.Work(c.Characters(args[i]))
			if bytes.Compare(c.Bytes(args[i-1]), c.Bytes(args[i])) != order {
				return heap.False
			}
		}
		return heap.True
	}
}

func stringToSymbol(c *Context, args []heap.Value) heap.Value {
	c.Work(c.Characters(args[0]))
	return c.Intern(string(c.Bytes(args[0])))
}

func stringToNumber(c *Context, args []heap.Value) heap.Value {
	const name = "string->number"
	c.Work(c.Characters(args[0]))
	text, radix := string(c.Bytes(args[0])), int64(10)
	if len(args) > 1 {
		radix = c.Int(args[1])
	}
	if radix < 2 || radix > 36 {
		c.Fail("%s needs a radix from 2 to 36, but gets %d", name, radix)
	}
	n, err := strconv.ParseInt(text, int(radix), 64)
	if err == nil {
		return c.int(n)
	}
	c.checkOverflow(name, errors.Is(err, strconv.ErrRange) && hasOnlyDigits(text[1:], int(radix)))
	// Go also reads hexadecimal floats, underscores and "inf", which are no numbers here.
	if radix != 10 || strings.Trim(text, "0123456789+-.eE") != "" {
		return heap.False
	}
	f, err := strconv.ParseFloat(text, 64)
	if errors.Is(err, strconv.ErrSyntax) {
		return heap.False
	}
	return c.float(name, f)
}

func hasOnlyDigits(text string, radix int) bool {
	const digits = "0123456789abcdefghijklmnopqrstuvwxyz"
	return strings.Trim(text, digits[:radix]+strings.ToUpper(digits[:radix])) == ""
}
