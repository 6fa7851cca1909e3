// Symbolprose's dialects have different readers, and only the whole text tells which it is in. So the first token of a
// file, which is empty, looks ahead to the end: it copies the text and tries both readers on the copy. Tree-sitter
// remembers how far a token looked, so an edit anywhere asks the question again.

#include <stdlib.h>
#include <string.h>

#include "tree_sitter/parser.h"

#include "../../common/reader.h"

// Copy is a TSLexer over a text in memory, with one byte for each character.
typedef struct {
  TSLexer lexer;
  unsigned char *text;
  size_t length, position, token_start, token_end;
} Copy;

static void seek(Copy *copy, size_t position) {
  copy->position = position;
  copy->lexer.lookahead = position < copy->length ? copy->text[position] : 0;
}

static bool copy_eof(const TSLexer *in) { return ((const Copy *)in)->position >= ((const Copy *)in)->length; }

static void copy_mark_end(TSLexer *in) { ((Copy *)in)->token_end = ((Copy *)in)->position; }

static void copy_advance(TSLexer *in, bool between_tokens) {
  Copy *copy = (Copy *)in;
  if (!copy_eof(in)) seek(copy, copy->position + 1);
  if (between_tokens) copy->token_start = copy->position;
}

// Gives a byte that the readers treat as they treat the character.
static unsigned char narrow(int32_t c) {
  if (c >= 0 && c <= 0xFF) return (unsigned char)c;
  return is_space(c) ? '\f' : '?';
}

// Copies the rest of the text, or as much as there is memory for.
static Copy copy_text(TSLexer *in) {
  Copy copy = {.lexer = {.advance = copy_advance, .mark_end = copy_mark_end, .eof = copy_eof}};
  for (size_t capacity = 0; !in->eof(in); take(in)) {
    if (copy.length == capacity) {
      capacity = 2 * capacity + 4096;
      unsigned char *grown = realloc(copy.text, capacity);
      if (!grown) break;
      copy.text = grown;
    }
    copy.text[copy.length++] = narrow(in->lookahead);
  }
  return copy;
}

static bool token_is(const Copy *copy, const char *text) {
  size_t length = copy->token_end - copy->token_start;
  return length == strlen(text) && memcmp(copy->text + copy->token_start, text, length) == 0;
}

// Reports whether the reader finds `tokens`, which ends in NULL, with only blanks and comments between them.
static bool finds(Copy *copy, Reader reader, const char *const *tokens) {
  size_t matched = 0;
  for (copy->token_end = 0; tokens[matched];) {
    seek(copy, copy->token_start = copy->token_end);
    enum Token token = read_token(&reader, &copy->lexer);
    if (token == END_OF_TEXT) return false;
    if (token == INDENTATION || token == COMMENT) continue;
    matched = token_is(copy, tokens[matched]) ? matched + 1 : token_is(copy, tokens[0]);
  }
  return true;
}

#define FINDS(reader, ...) finds(&copy, reader, (const char *const[]){__VA_ARGS__, NULL})

static enum Syntax choose_syntax(TSLexer *in, uint32_t indentation) {
  Copy copy = copy_text(in);
  Reader slash = {.indentation = indentation, .syntax = SLASH};
  Reader c_style = {.indentation = indentation, .syntax = C_STYLE};
  bool dialect_2025 = !FINDS(slash, "(", "SOURCE", "begin", ")") &&
                      (FINDS(c_style, "(", "SOURCE", "BEGIN", ")") || FINDS(c_style, "(", "INSTR") ||
                       FINDS(c_style, "(", "COMPUTE"));
  free(copy.text);
  return dialect_2025 ? C_STYLE : SLASH;
}

#define SCANNER(name) tree_sitter_symbolprose_external_scanner_##name
#define CHOOSE_SYNTAX(in, indentation) choose_syntax(in, indentation)
#include "../../common/scanner.h"
