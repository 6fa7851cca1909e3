package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/workspace"
)

const moduleRoot = "../.."

// TestPromises holds the names that other programs rely on to a list that only grows: -update adds to it, and never
// takes away.
func TestPromises(t *testing.T) {
	const path = "testdata/promises.list"
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
	offered := slices.Concat(commandLine(), goAPI(t), wireNames(t),
		prefixed("code ", slices.Collect(language.CodeNames())), prefixed("setting ", workspace.SettingNames()))
	for _, line := range promised {
		if !slices.Contains(offered, line) {
			t.Errorf("this was released, and must keep working: %s", line)
		}
	}
	all := slices.Compact(slices.Sorted(slices.Values(append(offered, promised...))))
	if *update {
		if err := os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
		return
	}
	for _, line := range all {
		if !slices.Contains(promised, line) {
			t.Errorf("this is new; if it is meant to last, run make update: %s", line)
		}
	}
}

func prefixed(prefix string, names []string) (lines []string) {
	for _, name := range names {
		lines = append(lines, prefix+name)
	}
	return lines
}

func commandLine() (lines []string) {
	for commands := (&app{}).rootCommand().Commands(); len(commands) > 0; commands = commands[1:] {
		command := commands[0]
		commands = append(commands, command.Commands()...)
		name := strings.TrimPrefix(command.CommandPath(), "symls ")
		lines = append(lines, "command "+name)
		command.Flags().VisitAll(func(flag *pflag.Flag) {
			line := "flag " + name + " --" + flag.Name
			lines = append(lines, line)
			if flag.Shorthand != "" {
				lines = append(lines, line+" -"+flag.Shorthand)
			}
			if words, ok := flag.Value.(choice); ok {
				lines = append(lines, prefixed(line+"=", words.allowed)...)
			}
		})
	}
	return append(lines, prefixed("language ", languageIDs())...)
}

func goAPI(t *testing.T) (lines []string) {
	inspectPackage(t, ".", func(node ast.Node) {
		switch node := node.(type) {
		case *ast.FuncDecl:
			if node.Name.IsExported() {
				lines = append(
					lines,
					fmt.Sprintf("go func %s%s%s %s",
						typesOf(node.Recv), node.Name, typesOf(node.Type.Params), typesOf(node.Type.Results)),
				)
			}
		case *ast.ValueSpec:
			if node.Names[0].IsExported() {
				lines = append(lines, "go value "+node.Names[0].Name)
			}
		case *ast.TypeSpec:
			if structure, ok := node.Type.(*ast.StructType); ok && node.Name.IsExported() {
				for _, field := range structure.Fields.List {
					for _, name := range field.Names {
						lines = append(lines,
							fmt.Sprintf("go field %s.%s %s", node.Name, name, types.ExprString(field.Type)))
					}
				}
			} else if node.Name.IsExported() {
				lines = append(lines, fmt.Sprintf("go type %s %s", node.Name, types.ExprString(node.Type)))
			}
		}
	})
	return lines
}

func typesOf(fields *ast.FieldList) string {
	if fields == nil {
		return ""
	}
	var names []string
	for _, field := range fields.List {
		names = append(names, slices.Repeat([]string{types.ExprString(field.Type)}, max(1, len(field.Names)))...)
	}
	return "(" + strings.Join(names, ", ") + ")"
}

// wireNames returns the JSON fields, and the server's own commands and notifications.
func wireNames(t *testing.T) (lines []string) {
	ownName := regexp.MustCompile(`^"symls[./]\w+"$`)
	for _, folder := range []string{"internal/report", "lsp", "dap"} {
		inspectPackage(t, folder, func(node ast.Node) {
			if literal, ok := node.(*ast.BasicLit); ok && ownName.MatchString(literal.Value) {
				lines = append(lines, folder+" "+strings.Trim(literal.Value, `"`))
			} else if field, ok := node.(*ast.Field); ok && field.Tag != nil {
				name, _, _ := strings.Cut(reflect.StructTag(strings.Trim(field.Tag.Value, "`")).Get("json"), ",")
				lines = append(lines, fmt.Sprintf("json %s %s", filepath.Base(folder), name))
			}
		})
	}
	return lines
}

func inspectPackage(t *testing.T, folder string, visit func(ast.Node)) {
	paths, _ := filepath.Glob(filepath.Join(moduleRoot, folder, "*.go"))
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			visit(node)
		}
	}
}
