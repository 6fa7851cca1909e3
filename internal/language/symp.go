package language

import "github.com/symls/symls/internal/syntax"

var sympLanguage = &Language{
	ID:   syntax.Symp,
	Name: "Symp",
}
