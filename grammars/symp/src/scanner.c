#include "tree_sitter/parser.h"

#define SCANNER(name) tree_sitter_symp_external_scanner_##name
#define CHOOSE_SYNTAX(in, indentation) C_STYLE
#include "../../common/scanner.h"
