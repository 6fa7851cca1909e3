package language

import "github.com/symls/symls/internal/syntax"

var symbolproseLanguage = &Language{
	ID:   syntax.Symbolprose,
	Name: "Symbolprose",
}
