package language

import "github.com/symls/symls/internal/syntax"

var symbolverseLanguage = &Language{
	ID:   syntax.Symbolverse,
	Name: "Symbolverse",
}
