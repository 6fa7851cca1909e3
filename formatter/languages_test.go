package formatter_test

import (
	"github.com/symls/symls/formatter"
	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func init() {
	formatter.ParseProgram = func(file *source.File) *syntax.Tree {
		return language.ByID(language.Detect(file)).Parse(file)
	}
	formatter.ConventionsOf = language.Data.Conventions
}
