//go:build cgo

#include "symp/src/parser.c"
#include "symp/src/scanner.c"
