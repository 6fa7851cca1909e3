//go:build js && wasm

package main

import (
	"path"
	"strings"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/source"
)

// nameFor returns a file's name, with another extension if its text is in another language than the name says.
func nameFor(name, text string) string {
	current := language.Detect(source.NewFile(name, text))
	guess := language.Guess(text)
	if guess == "" || guess == current || current == language.Data.ID {
		return name
	}
	return strings.TrimSuffix(name, path.Ext(name)) + language.ByID(guess).Extensions[0]
}
