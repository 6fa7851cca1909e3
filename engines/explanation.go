package engines

import "github.com/symls/symls/internal/source"

// An Explanation says why a run stopped where it did.
type Explanation struct {
	// Outcome is one line on how the run ended: with what result, or with what error.
	Outcome string
	Remarks []Remark
}

// A Remark is one point of an explanation, in plain text.
type Remark struct {
	// Depth is 0 for a main point, and one more for each level of detail under it.
	Depth int
	Text  string
	// Location is the place that the remark is about, if there is one.
	Location source.Location
	// Fix is the change that the remark proposes, if there is one.
	Fix *source.Fix
}
