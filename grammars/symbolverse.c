//go:build cgo

#include "symbolverse/src/parser.c"
#include "symbolverse/src/scanner.c"
