package source

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	for _, c := range []struct {
		data, text string
		encoding   Encoding
	}{
		{"", "", UTF8},
		{"caf\xc3\xa9", "café", UTF8},
		{"\xef\xbb\xbfcaf\xc3\xa9", "café", UTF8WithMark},
		{"\xff\xfea\x00\x3d\xd8\x42\xde", "a🙂", UTF16LittleEndian},
		{"\xfe\xff\x00a\xd8\x3d\xde\x42", "a🙂", UTF16BigEndian},
		{"caf\xe9 \x80\x81", "café €\u0081", Windows1252},
		{"\xff\xfea", "ÿþa", Windows1252},
		{"caf\xe9 cr\xc3\xa8me", "caf\xe9 crème", UTF8},
		{"\x93Fu\xdf\x94 caf\xe9\xa0\xbb \xc9\xbb", "“Fuß” café\u00a0» É»", Windows1252},
	} {
		if file := Decode("", []byte(c.data)); file.Text != c.text || file.Encoding != c.encoding {
			t.Errorf("%q is %q in encoding %d, want %q in %d", c.data, file.Text, file.Encoding, c.text, c.encoding)
		}
	}
	if _, err := Windows1252.Encode("ő"); err == nil {
		t.Error("Windows-1252 took a character that it lacks")
	}
}

func TestAnyBytesEncodeBackTheSame(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		data := []byte([]string{"", "\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"}[random.IntN(4)])
		for range random.IntN(9) {
			data = append(data, []byte{0, 'a', 0xd8, 0xdc, 0xff, 0xfe, byte(random.IntN(256))}[random.IntN(7)])
		}
		file := Decode("", data)
		if again, err := file.Encoding.Encode(file.Text); err != nil || !bytes.Equal(again, data) {
			t.Fatalf("%q came back as %q, %v", data, again, err)
		}
	}
}

func TestPositionsOnLongLines(t *testing.T) {
	line := strings.Repeat("aé🙂\xff€", 300)
	file := NewFile("", line+"\r\n"+line+"\n"+line)
	for _, unit := range []Unit{Characters, UTF16, Bytes} {
		for number := range 3 {
			span := file.LineSpan(number)
			for i := range line + " " {
				want := Position{number, unit.Length(line[:i])}
				if got := file.Position(span.Start+i, unit); got != want || file.Offset(want, unit) != span.Start+i {
					t.Fatalf("in unit %d, %v is given as %v, and as offset %d",
						unit, want, got, file.Offset(want, unit))
				}
			}
			if got := file.Offset(Position{number, unit.Length(line) + 500}, unit); got != span.End {
				t.Errorf("in unit %d, a column past line %d is offset %d, want %d", unit, number, got, span.End)
			}
		}
	}
}

func TestPositions(t *testing.T) {
	file := NewFile("", "a\r\né🙂x\rb\n")
	x := strings.Index(file.Text, "x")
	for unit, column := range map[Unit]int{Characters: 2, UTF16: 3, Bytes: 6} {
		if got := file.Position(x, unit); got != (Position{1, column}) || file.Offset(got, unit) != x {
			t.Errorf("in unit %d, x is at %v, which is offset %d", unit, got, file.Offset(got, unit))
		}
	}
	for position, want := range map[Position]int{
		{0, 99}: 1, {1, 2}: x - 4, {2, 0}: x + 2, {3, 0}: len(file.Text), {99, 0}: len(file.Text),
	} {
		if got := file.Offset(position, UTF16); got != want {
			t.Errorf("%v is offset %d, want %d", position, got, want)
		}
	}
}

func TestRemove(t *testing.T) {
	for text, want := range map[string]string{
		"(a X b)": "(a b)", "(a X)": "(a)", "(X b)": "(b)", "a\n  X\nb": "a\nb", "a\r\n  X \r\nb": "a\r\nb",
		"  X b": "  b", "a X": "a", "(a X(b))": "(a (b))",
	} {
		file, at := NewFile("", text), strings.Index(text, "X")
		if got, _ := file.Apply([]Edit{file.At(at, at+1).Remove()}); got != want {
			t.Errorf("%q without X is %q, want %q", text, got, want)
		}
	}
}

func TestExcerpt(t *testing.T) {
	file := NewFile("", "\t漢 \x1b[0m word\nnext")
	at := strings.Index(file.Text, "word")
	line, carets := file.At(at, len(file.Text)).Excerpt()
	if line != "    漢 <U+001B>[0m word" || carets != strings.Repeat(" ", 19)+"^^^^" {
		t.Errorf("got\n%s\n%s", line, carets)
	}
	if line, _ := NewFile("", strings.Repeat("x", 1e6)).At(5e5, 6e5).Excerpt(); len(line) > 400 {
		t.Errorf("the excerpt of a long line has %d bytes", len(line))
	}
}
