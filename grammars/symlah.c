//go:build cgo

#include "symlah/src/parser.c"
