package symploke

import (
	"errors"
	"fmt"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model/symploke"
)

// longestExpansion is in bytes.
const longestExpansion = 1 << 20

// expandMacro returns the code of the innermost call of a macro around a cursor, or "" if there is none.
func expandMacro(d assist.Document, offset int) (string, error) {
	program := d.Root().(*symploke.Program)
	var innermost *symploke.Expansion
	for _, expansion := range program.Expansions {
		at := expansion.Call.Location()
		isAround := expansion.Call.Made == nil && d.Owns(at) && at.Contains(offset)
		if isAround && (innermost == nil || at.Start > innermost.Call.Location().Start) {
			innermost = expansion
		}
	}
	if innermost == nil {
		return "", nil
	}
	if innermost.Failure != nil {
		return "", fmt.Errorf("%s cannot be expanded here: %w", innermost.Macro.Name, innermost.Failure)
	}
	text, fits := program.Text(innermost, longestExpansion)
	if !fits {
		return "", errors.New("the expansion is longer than 1 MiB")
	}
	return text, nil
}
