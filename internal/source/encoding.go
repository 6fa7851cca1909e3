package source

import (
	"bytes"
	"fmt"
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
	var text strings.Builder
	for _, b := range data {
		text.WriteRune(decodeWindows1252(b))
	}
	return text.String(), Windows1252
}

func (e Encoding) utf16() encoding.Encoding {
	if e == UTF16BigEndian {
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
}

// decodeWindows1252 maps the five bytes that the code page leaves out to the control characters of the same number, as
// Windows does, so that they survive.
func decodeWindows1252(b byte) rune {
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
		if decodeWindows1252(b) != r {
			return nil, fmt.Errorf("the file is in Windows-1252, which has no %q; save it as UTF-8", r)
		}
		data = append(data, b)
	}
	return data, nil
}
