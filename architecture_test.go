package symls_test

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/internal/language"
)

const module = "github.com/symls/symls"

// TestImportsFollowTheMap reads the table in docs/architecture.md: a package imports only those in its own row or
// above.
func TestImportsFollowTheMap(t *testing.T) {
	rows := mapRows(t)
	listing, err := exec.Command("go", "list", "-e", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		from := rowOf(rows, paths[0])
		if len(paths) == 1 || strings.Contains(paths[0], "/node_modules/") {
			continue
		}
		if from < 0 {
			t.Errorf("%s is not on the map", paths[0])
		}
		for _, imported := range paths[1:] {
			own, other := languageOf(paths[0]), languageOf(imported)
			mayDoIO := from >= rowOf(rows, module+"/internal/vfs") || strings.Contains(paths[0], "/store")
			switch {
			case rowOf(rows, imported) > from:
				t.Errorf("%s imports %s, which comes after it", paths[0], imported)
			case own != "" && other != "" && own != other:
				t.Errorf("%s imports %s, of another language", paths[0], imported)
			case !mayDoIO && doesIO.MatchString(imported):
				t.Errorf("%s imports %s, but must do no I/O", paths[0], imported)
			case seesOnlyTrees.MatchString(paths[0]) && rowOf(rows, imported) > rowOf(rows, module+"/internal/syntax"):
				t.Errorf("%s imports %s, but must know only trees", paths[0], imported)
			case from < rowOf(rows, module+"/lsp") && isProtocol.MatchString(imported):
				t.Errorf("%s imports %s, but must know no protocol", paths[0], imported)
			}
		}
	}
}

// TestSharedCodeNamesNoLanguage holds internal/language to being the only table of languages.
func TestSharedCodeNamesNoLanguage(t *testing.T) {
	allowed := []string{
		"internal/syntax/language.go",               // declares the ids
		"grammars/grammars.go", "grammars/parse.go", // bind the parsers that tree-sitter generates
		"cmd/symls/store.go", "cmd/symls/svm.go", // commands that only Symlah has
	}
	var found []string
	err := filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		path = filepath.ToSlash(path)
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (notShared.MatchString(path) || languageOf(path) != ""):
			return fs.SkipDir
		case !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go"):
			return nil
		}
		text, err := os.ReadFile(path)
		if namesLanguage.Match(text) {
			found = append(found, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	slices.Sort(allowed)
	slices.Sort(found)
	if !slices.Equal(found, allowed) {
		t.Errorf("these shared files use a language's id or package:\n%q\nwant only:\n%q", found, allowed)
	}
}

func TestEachHardPartHasItsParagraph(t *testing.T) {
	page, err := os.ReadFile("docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(page), "## Where the hard parts are")
	paths := regexp.MustCompile(`[\w/]+\.go`).FindAllString(section, -1)
	if len(paths) == 0 {
		t.Fatal("the page names no hard part")
	}
	for _, path := range paths {
		if text, err := os.ReadFile(path); err != nil || !topParagraph.Match(text) {
			t.Errorf("%s has no paragraph at its top (%v)", path, err)
		}
	}
}

// topParagraph matches a comment that stands by itself before a file's first declaration.
var topParagraph = regexp.MustCompile(`(?m)\Apackage \w+\n\n(import (\([^)]*\)|.*)\n\n)?(//.*\n)+\n`)

var (
	doesIO        = regexp.MustCompile(`^(os|net|syscall|os/.*|net/http|go\.etcd\.io/.*)$`)
	seesOnlyTrees = regexp.MustCompile(`/(formatter|grammars)$`)
	isProtocol    = regexp.MustCompile(`^(go\.lsp\.dev/|github\.com/google/go-dap)`)
	notShared     = regexp.MustCompile(`^(\.[^/]+|bench|editors|svm|internal/language)$|/(node_modules|testdata)$`)
	namesLanguage = regexp.MustCompile(`(syntax\.Sym|"` + module + `/\S*/sym|\tSym)(bolverse|bolprose|ploke|p|lah)\b`)
	languageOf    = regexp.MustCompile(`/sym(bolverse|bolprose|ploke|p|lah)\b`).FindString
)

// mapRows returns the import paths in the first cell of each row.
func mapRows(t *testing.T) (rows [][]string) {
	page, err := os.ReadFile("docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(page), "## The map")
	section, _, _ = strings.Cut(section, "\n## ")
	for _, cell := range regexp.MustCompile("(?m)^\\| (`[^|]*) \\|").FindAllStringSubmatch(section, -1) {
		var row []string
		for _, name := range regexp.MustCompile("`([^`]+)`").FindAllStringSubmatch(cell[1], -1) {
			for _, id := range language.IDs() {
				row = append(row, strings.TrimSuffix(module+"/"+strings.ReplaceAll(name[1], "LANGUAGE", id), "/."))
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// rowOf returns the row of a package, or of the one that it lies below, or else -1.
func rowOf(rows [][]string, path string) int {
	return slices.IndexFunc(rows, func(row []string) bool {
		return slices.ContainsFunc(row,
			func(name string) bool { return path == name || name != module && strings.HasPrefix(path, name+"/") })
	})
}
