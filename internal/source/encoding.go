package source

import (
	"bytes"
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// An Encoding says how a file's text is stored, byte-order mark included.
type Encoding uint8

// The encodings that Decode tells apart.
const (
	UTF8 Encoding = iota
	UTF8WithMark
	UTF16LittleEndian
	UTF16BigEndian
	Windows1252
)

const byteOrderMark = "\uFEFF"

// Decode returns the file that the bytes spell. It cannot fail, and encoding the text gives the same bytes again.
func Decode(path string, data []byte) *File {
	file := &File{Path: path}
	file.Text, file.Encoding = decode(data)
	return file
}

// Encode returns the bytes of text in this encoding. It fails if the encoding lacks one of the characters.
func (e Encoding) Encode(text string) ([]byte, error) {
	switch e {
	case UTF8WithMark:
		return []byte(byteOrderMark + text), nil
	case UTF16LittleEndian, UTF16BigEndian:
		return e.utf16().NewEncoder().Bytes([]byte(byteOrderMark + text))
	case Windows1252:
		return encodeWindows1252(text)
	}
	return []byte(text), nil
}

func decode(data []byte) (string, Encoding) {
	if rest, marked := bytes.CutPrefix(data, []byte(byteOrderMark)); marked {
		return string(rest), UTF8WithMark
	}
	if utf8.Valid(data) {
		return string(data), UTF8
	}
	for mark, e := range map[string]Encoding{"\xFF\xFE": UTF16LittleEndian, "\xFE\xFF": UTF16BigEndian} {
		if rest, marked := bytes.CutPrefix(data, []byte(mark)); marked {
			// The decoder fixes broken pairs in silence, so only a round trip shows that nothing was lost.
			text, _ := e.utf16().NewDecoder().Bytes(rest)
			if again, _ := e.Encode(string(text)); bytes.Equal(again, data) {
				return string(text), e
			}
		}
	}
	if isMostlyUTF8(data) {
		return string(data), UTF8
	}
	var text strings.Builder
	for _, b := range data {
		text.WriteRune(DecodeWindows1252(b))
	}
	return text.String(), Windows1252
}

// isMostlyUTF8 tells a UTF-8 text with a few stray bytes from one in a code page, where bytes can form a UTF-8 sequence
// by accident. So it counts only the sequences that are unlikely to be accidents.
func isMostlyUTF8(data []byte) bool {
	const straysPerSequence = 4
	sequences, strays := 0, 0
	for offset := 0; offset < len(data); {
		r, size := utf8.DecodeRune(data[offset:])
		followsLetter := offset > 0 && 'a' <= data[offset-1] && data[offset-1] <= 'z'
		isLatin := 0xA0 <= r && r < 0x180
		isOtherScript := (0x380 <= r && r < 0x700 || r >= 0x800) && !followsLetter
		isPunctuation := 0x2000 <= r && r < 0x2C00
		if r == utf8.RuneError && size == 1 {
			strays++
		} else if isLatin || isOtherScript || isPunctuation {
			sequences++
		}
		offset += size
	}
	return strays <= straysPerSequence*sequences
}

// StrayBytes yields the offsets of the bytes of a text that are not UTF-8.
func StrayBytes(text string) iter.Seq[int] {
	return func(yield func(int) bool) {
		for offset, r := range text {
			if r == utf8.RuneError && !strings.HasPrefix(text[offset:], "\uFFFD") && !yield(offset) {
				return
			}
		}
	}
}

func (e Encoding) utf16() encoding.Encoding {
	if e == UTF16BigEndian {
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
}

// DecodeWindows1252 returns the character that a byte stands for. It maps the five bytes that the code page leaves out
// to the control characters of the same number, as Windows does, so that they survive.
func DecodeWindows1252(b byte) rune {
	if r := charmap.Windows1252.DecodeByte(b); r != utf8.RuneError {
		return r
	}
	return rune(b)
}

func encodeWindows1252(text string) ([]byte, error) {
	data := make([]byte, 0, len(text))
	for _, r := range text {
		b, ok := charmap.Windows1252.EncodeRune(r)
		if !ok {
			b = byte(r)
		}
		if DecodeWindows1252(b) != r {
			return nil, fmt.Errorf("the file is in Windows-1252, which has no %q; save it as UTF-8", r)
		}
		data = append(data, b)
	}
	return data, nil
}
