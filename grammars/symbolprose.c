//go:build cgo

#include "symbolprose/src/parser.c"
#include "symbolprose/src/scanner.c"
