// Package flow works out which values can arrive at each place of a program, without running it. It knows no language.
package flow
