#include "tree_sitter/parser.h"

#define SCANNER(name) tree_sitter_symbolverse_external_scanner_##name
#define CHOOSE_SYNTAX(in, indentation) SLASH_WITH_ESCAPES
#include "../../common/scanner.h"
