// Package corpus writes large programs that are free of findings, and JSON of the same size, for measuring the server.
//
// Each language has a txtar archive in templates. Its "file" holds ${parts}, which is filled with copies of the
// sections named "part…", and may hold ${declarations}, which gets a copy of "declaration" for each. In a copy, every
// placeholder stands for a name that no other copy has, except these:
//
//	${earlier}  the ${entry} of some earlier copy, or of this one if it is the first
//	${cursor}   nothing. It marks a place between a name and a closing bracket
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package corpus

import (
	"embed"
	"math/rand/v2"
	"os"
	"strings"

	"github.com/rogpeppe/go-internal/txtar"
)

// Languages lists the ids of the five languages, which are their files' extensions too.
var Languages = []string{"symbolverse", "symbolprose", "symp", "symploke", "symlah"}

// JSON is the id of the peer's language.
const JSON = "json"

// A Size is the least that a file must have of both lines and bytes.
type Size struct{ Lines, Bytes int }

// Large is the size of the file that keystrokes are measured in, and Tenth is a tenth of that.
var (
	Large = Size{10_000, 800_000}
	Tenth = Size{1_000, 80_000}
)

// A File is a generated text, in ASCII.
type File struct {
	Language, Text string
	// Cursors are the offsets, in order, at which it is a mistake to type a letter or to delete the bracket that
	// follows.
	Cursors []int
}

//go:embed templates
var templates embed.FS

const cursorMark = "\x00"

// Generate returns the same file for the same arguments.
func Generate(language string, size Size, seed uint64) File {
	sections, parts := readTemplate(language)
	random := rand.New(rand.NewPCG(seed, 0))
	names := namer{random: random, hyphens: language == "symp" || language == "symploke", taken: map[string]bool{}}
	var body, declarations strings.Builder
	var entries []string
	for lines, bytes := 0, 0; lines < size.Lines || bytes < size.Bytes; {
		entries = append(entries, names.fresh("entry"))
		given := map[string]string{
			"entry":   entries[len(entries)-1],
			"earlier": entries[random.IntN(max(1, len(entries)-1))],
			"cursor":  cursorMark,
		}
		name := func(placeholder string) string {
			if given[placeholder] == "" {
				given[placeholder] = names.fresh(placeholder)
			}
			return given[placeholder]
		}
		part, declaration := os.Expand(
			parts[(len(entries)-1)%len(parts)],
			name,
		), os.Expand(sections["declaration"], name)
		body.WriteString(part)
		declarations.WriteString(declaration)
		lines += strings.Count(part+declaration, "\n")
		bytes += len(part) + len(declaration) - strings.Count(part, cursorMark)
	}
	whole := strings.NewReplacer("${parts}\n", body.String(), "${declarations}\n", declarations.String())
	return withCursors(language, whole.Replace(sections["file"]))
}

// Position returns the line and column of an offset, from 0.
func (f File) Position(offset int) (line, column int) {
	before := f.Text[:offset]
	return strings.Count(before, "\n"), offset - strings.LastIndexByte(before, '\n') - 1
}

// Middle returns the cursors from the middle of the file on.
func (f File) Middle() []int { return f.Cursors[len(f.Cursors)/2:] }

func readTemplate(language string) (sections map[string]string, parts []string) {
	data, err := templates.ReadFile("templates/" + language + ".txtar")
	if err != nil {
		panic(err)
	}
	sections = map[string]string{}
	for _, section := range txtar.Parse(data).Files {
		sections[section.Name] = string(section.Data)
		if strings.HasPrefix(section.Name, "part") {
			parts = append(parts, string(section.Data))
		}
	}
	return sections, parts
}

func withCursors(language, marked string) File {
	pieces := strings.Split(marked, cursorMark)
	file, offset := File{Language: language, Text: strings.Join(pieces, "")}, 0
	for _, piece := range pieces[:len(pieces)-1] {
		offset += len(piece)
		file.Cursors = append(file.Cursors, offset)
	}
	return file
}
