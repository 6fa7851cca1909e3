// Package ide holds the editor's features. Each is written once, over the shape that all the languages' models share. It
// works in byte offsets, and knows no protocol.
package ide
