package language

import "github.com/symls/symls/internal/syntax"

var symlahLanguage = &Language{
	ID:   syntax.Symlah,
	Name: "Symlah",
}
