//go:build cgo

#include "symploke/src/parser.c"
