// Tree-sitter's entry points to reader.h. A grammar's scanner.c defines, before it includes this file:
//
//   SCANNER(name)                    the exported name of an entry point
//   CHOOSE_SYNTAX(in, indentation)   which reader a text needs; it may read to the end

#include <stdlib.h>
#include <string.h>

#include "reader.h"

void *SCANNER(create)(void) { return calloc(1, sizeof(Reader)); }

void SCANNER(destroy)(void *reader) { free(reader); }

unsigned SCANNER(serialize)(void *reader, char *saved) {
  memcpy(saved, reader, sizeof(Reader));
  return sizeof(Reader);
}

void SCANNER(deserialize)(void *reader, const char *saved, unsigned length) {
  if (length == sizeof(Reader)) {
    memcpy(reader, saved, length);
  } else {
    memset(reader, 0, sizeof(Reader));
  }
}

// A reader's tokens do not depend on what the parser expects, so they stay the same while it recovers from an error.
bool SCANNER(scan)(void *state, TSLexer *in, const bool *expected) {
  (void)expected;
  Reader *reader = state;
  if (reader->syntax == UNDECIDED) {
    reader->indentation = pass_indentation(in, true);
    in->result_symbol = finish(in, INDENTATION);
    reader->syntax = CHOOSE_SYNTAX(in, reader->indentation);
    return true;
  }
  enum Token token = read_token(reader, in);
  if (token >= PLAIN_ATOM) return false;
  in->result_symbol = token;
  return true;
}
