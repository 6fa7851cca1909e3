package workspace

import "github.com/symls/symls/formatter"

// FormatOptions returns the unit's settings for the formatter, with the conventions of its language.
func (u *Unit) FormatOptions() formatter.Options {
	options := u.Settings.Format
	if u.Language.Conventions != nil {
		options.Conventions = u.Language.Conventions(u.Tree)
	}
	return options
}
