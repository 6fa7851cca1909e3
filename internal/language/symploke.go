package language

import "github.com/symls/symls/internal/syntax"

var symplokeLanguage = &Language{
	ID:   syntax.Symploke,
	Name: "Symploke",
}
