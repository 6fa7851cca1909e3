package main

import (
	"context"
	"fmt"
	"html"
	"iter"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/symls/symls/grammars"
	"github.com/symls/symls/internal/report"
	"github.com/symls/symls/internal/source"
)

func (a *app) highlightCommand() *cobra.Command {
	format := "auto"
	command := &cobra.Command{
		Use:   "highlight FILE",
		Short: "Print a file in colour, for a terminal or as HTML",
		Args:  arguments(1, 1),
		RunE: func(command *cobra.Command, args []string) error {
			return a.highlight(command.Context(), args[0], format)
		},
	}
	addChoice(command, &format, "format", "auto has colour only on a terminal, and ansi always", "auto", "ansi", "html")
	a.addLanguageFlag(command)
	return command
}

func (a *app) highlight(ctx context.Context, arg, format string) error {
	if err := grammars.Available(); err != nil {
		return err
	}
	_, unit, err := a.openProgram(arg)
	if err != nil {
		return err
	}
	if err := a.requireReadable(unit); err != nil {
		return err
	}
	captures, err := grammars.Highlight(ctx, unit.File, grammarOf(unit))
	if err != nil {
		a.complain(fmt.Errorf("%s: %w", a.stderr.Path(unit.File.Path), err))
		return errReported
	}
	if format == "html" {
		a.printHTML(unit.File, captures)
		return nil
	}
	a.stdout.Colour = a.stdout.Colour || format == "ansi"
	for text, capture := range pieces(unit.File.Text, captures) {
		a.printInColour(text, terminalStyle(capture))
	}
	return nil
}

// theme goes from the general to the particular: the last entry that fits a capture gives its colour.
var theme = []struct {
	capture     string
	terminal    report.Style
	light, dark string
}{
	{"comment", "90", "#667079", "#949ea8"},
	{"keyword", "35", "#a626a4", "#d38be8"},
	{"operator", "31", "#c2372f", "#f08088"},
	{"string", "32", "#2c7a2b", "#98c379"},
	{"number", "36", "#0b7285", "#56c2cf"},
	{"boolean", "36", "#0b7285", "#56c2cf"},
	{"constant", "36", "#0b7285", "#56c2cf"},
	{"module", "36", "#0b7285", "#56c2cf"},
	{"variable", "33", "#986100", "#e5c07b"},
	{"label", "34", "#2860d8", "#6cb6f5"},
	{"function", "34", "#2860d8", "#6cb6f5"},
	{"function.builtin", "36", "#0b7285", "#56c2cf"},
}

func terminalStyle(capture string) (style report.Style) {
	for _, entry := range theme {
		if strings.HasPrefix(capture, entry.capture) {
			style = entry.terminal
		}
	}
	return style
}

// printInColour colours each line by itself, so that a pager can show any one.
func (a *app) printInColour(text string, style report.Style) {
	for i, line := range strings.Split(text, "\n") {
		if i > 0 {
			a.stdout.Printf("\n")
		}
		if style != "" && line != "" {
			line = a.stdout.Paint(style, line)
		}
		a.stdout.Printf("%s", line)
	}
}

// printHTML prints a whole page. The capture "function.builtin" has the classes "function" and "builtin".
func (a *app) printHTML(file *source.File, captures []grammars.Capture) {
	title := html.EscapeString(source.Printable(a.stdout.Path(file.Path)))
	a.stdout.Printf("<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>%s</title>\n", title)
	a.stdout.Printf("<style>\n:root { color-scheme: light dark }\n")
	for _, entry := range theme {
		a.stdout.Printf(".symls .%s { color: light-dark(%s, %s) }\n", entry.capture, entry.light, entry.dark)
	}
	a.stdout.Printf("</style>\n<pre class=\"symls\"><code>")
	for text, capture := range pieces(file.Text, captures) {
		if capture == "" {
			a.stdout.Printf("%s", html.EscapeString(text))
		} else {
			classes := strings.ReplaceAll(capture, ".", " ")
			a.stdout.Printf(`<span class="%s">%s</span>`, classes, html.EscapeString(text))
		}
	}
	a.stdout.Printf("</code></pre>\n")
}

// pieces yields all of a text, made safe to print, each piece with the name of its capture or "".
func pieces(text string, captures []grammars.Capture) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		end := 0
		for _, capture := range captures {
			if !yield(withoutControls(text[end:capture.Start]), "") ||
				!yield(withoutControls(text[capture.Start:capture.End]), capture.Name) {
				return
			}
			end = capture.End
		}
		yield(withoutControls(text[end:]), "")
	}
}

// withoutControls keeps tabs, makes each line end a line feed, and replaces what a terminal would take for a command.
func withoutControls(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\r':
			return '\n'
		case r != '\n' && r != '\t' && source.ControlsDisplay(r):
			return unicode.ReplacementChar
		}
		return r
	}, strings.ReplaceAll(text, "\r\n", "\n"))
}
