package symploke

import (
	"unicode/utf8"

	"github.com/symls/symls/internal/spelling"
)

// endless is the length of a list that runs in a circle.
const endless = -1

// spine counts the pairs of a list, and returns what ends it. That is a pair if it runs in a circle, which Brent's
// method finds.
func (h *heap) spine(list value) (pairs int, end value) {
	for landmark := empty; list.isPair() && list != landmark; list = h.cdr(list) {
		if pairs++; pairs&(pairs-1) == 0 {
			landmark = list
		}
	}
	return pairs, list
}

// length counts the pairs of a list, and reports whether it ends in ().
func (m *machine) length(list value) (length int, proper bool) {
	length, end := m.spine(list)
	if m.work(length); end.isPair() {
		return endless, false
	}
	return length, end == empty
}

// lengthFor returns the length of the argument of a primitive, which must be a list.
func (m *machine) lengthFor(name string, list value) int {
	length, proper := m.length(list)
	if length == endless {
		m.fail("%s needs a list that ends, but this one runs in a circle: %s", name, m.brief(list))
	} else if !proper {
		m.fail("%s needs a list that ends in (), but gets %s", name, m.brief(list))
	}
	return length
}

// newCopy returns the elements of a list in new pairs, followed by tail.
func (h *heap) newCopy(list, tail value) value {
	if list == empty {
		return tail
	}
	first := pointer(h.free, pairTag)
	for ; list != empty; list = h.cdr(list) {
		h.newPair(h.car(list), pointer(h.free+2, pairTag))
	}
	h.words[h.free-1] = tail
	return first
}

func (m *machine) append(args []value) value {
	if len(args) == 0 {
		return empty
	}
	last, pairs := len(args)-1, 0
	for _, list := range args[:last] {
		pairs += m.lengthFor("append", list)
	}
	m.reserve(2 * pairs)
	joined := args[last]
	for i := last - 1; i >= 0; i-- {
		joined = m.newCopy(args[i], joined)
	}
	return joined
}

func (m *machine) reverse(args []value) value {
	m.reserve(2 * m.lengthFor("reverse", args[0]))
	reversed := empty
	for list := args[0]; list != empty; list = m.cdr(list) {
		reversed = m.newPair(m.car(list), reversed)
	}
	return reversed
}

func (h *heap) reverseInPlace(list value) value {
	reversed := empty
	for list != empty {
		rest := h.cdr(list)
		h.store(list.address()+1, reversed)
		reversed, list = list, rest
	}
	return reversed
}

func (m *machine) makeVector(args []value) value {
	const longest = 1 << 32
	length := m.int(args[0])
	if length < 0 {
		m.fail("make-vector needs a length that is not negative, but gets %d", length)
	}
	if length >= longest {
		m.hold(longest * wordSize)
		m.fail("a vector of %d elements is past the limit of %d, which cannot be raised", length, int64(longest-1))
	}
	m.reserve(1 + int(length))
	vector, fill := m.newObject(vectorKind, int(length)), small(0)
	if len(args) > 1 {
		fill = args[1]
	}
	fields := m.fields(vector)
	for i := range fields {
		fields[i] = fill
	}
	m.work(len(fields))
	return vector
}

// element returns the address of the element that a vector and an index name.
func (m *machine) element(name string, args []value) int {
	index, length := m.int(args[1]), len(m.fields(args[0]))
	if index < 0 || index >= int64(length) {
		m.fail("%s gets the index %d, which is out of range for a vector of %s; the first has the index 0",
			name, index, spelling.Count(length, "element"))
	}
	return args[0].address() + 1 + int(index)
}

func (m *machine) string(text string) value {
	m.reserve(stringWords(len(text)))
	m.work(len(text))
	return m.newString(text)
}

func (m *machine) stringAppend(args []value) value {
	bytes, characters := 0, 0
	for _, s := range args {
		bytes, characters = bytes+len(m.bytes(s)), characters+m.characters(s)
	}
	m.work(bytes)
	m.reserve(stringWords(bytes))
	joined := m.newBlankString(bytes, characters)
	rest := m.bytes(joined)
	for _, s := range args {
		rest = rest[copy(rest, m.bytes(s)):]
	}
	return joined
}

func (m *machine) substring(args []value) value {
	length := int64(m.characters(args[0]))
	start, end := m.int(args[1]), length
	if len(args) > 2 {
		end = m.int(args[2])
	}
	if start < 0 || start > end || end > length {
		m.fail(
			"substring gets %d to %d, which is out of range for a string of %s",
			start,
			end,
			spelling.Count(length, "character"),
		)
	}
	from, to := int(start), int(end)
	if text := m.bytes(args[0]); len(text) != int(length) {
		from = offsetOf(text, from)
		to = from + offsetOf(text[from:], int(end-start))
		m.work(from)
	}
	m.work(to - from)
	m.reserve(stringWords(to - from))
	part := m.newBlankString(to-from, int(end-start))
	copy(m.bytes(part), m.bytes(args[0])[from:])
	return part
}

func offsetOf(text []byte, characters int) (offset int) {
	for range characters {
		_, size := utf8.DecodeRune(text[offset:])
		offset += size
	}
	return offset
}
