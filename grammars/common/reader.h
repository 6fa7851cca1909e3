// The slash reader and the C-style reader, one token at a time.
//
// A fence closes at a line that is indented like the line where it opened, and it may open in the middle of a line.
// Tree-sitter cannot look back, and keeps a scanner's state only when the scanner gives it a token. So each change of
// indentation is a token too, a hidden one that may stand anywhere.
//
// Include the grammar's tree_sitter/parser.h first.

#ifndef SYMLS_READER_H
#define SYMLS_READER_H

enum Token {
  // In the order of `externals` in sexpr.js.
  INDENTATION,
  COMMENT,
  IRREGULAR_ATOM,
  QUOTED_ATOM,
  STRING,
  LEFT_ESCAPE,
  RIGHT_ESCAPE,
  // Left to the generated lexer.
  PLAIN_ATOM,
  PARENTHESIS,
  END_OF_TEXT,
};

enum Syntax { UNDECIDED, SLASH, SLASH_WITH_ESCAPES, C_STYLE };

enum { TAB_WIDTH = 4 };

// Reader is saved byte for byte, so it must have no padding.
typedef struct {
  uint32_t indentation; // of the current line, in columns
  uint16_t syntax;
  uint8_t escape_follows; // the last token was an atom with a backslash right after it
  uint8_t quote_follows;  // it ended inside a run of quotes, which therefore opens no fence
} Reader;

static bool is_line_end(int32_t c) { return c == '\n' || c == '\r'; }

// The same characters as SPACES in sexpr.js.
static bool is_space(int32_t c) {
  if (c < 0x80) return c == ' ' || c == '\t' || c == '\f' || c == '\v';
  return c == 0x85 || c == 0xA0 || c == 0x1680 || (c >= 0x2000 && c <= 0x200A) || c == 0x2028 || c == 0x2029 ||
         c == 0x202F || c == 0x205F || c == 0x3000 || c == 0xFEFF;
}

static bool at_line_end(TSLexer *in) { return in->eof(in) || is_line_end(in->lookahead); }

static void take(TSLexer *in) { in->advance(in, false); }

static uint32_t take_run(TSLexer *in, int32_t c) {
  uint32_t length = 0;
  for (; in->lookahead == c; take(in)) length++;
  return length;
}

// Passes over spaces and tabs, and gives their width in columns.
static uint32_t pass_indentation(TSLexer *in, bool between_tokens) {
  uint32_t width = 0;
  for (; in->lookahead == ' ' || in->lookahead == '\t'; in->advance(in, between_tokens)) {
    width += in->lookahead == '\t' ? TAB_WIDTH : 1;
  }
  return width;
}

static enum Token finish(TSLexer *in, enum Token token) {
  in->mark_end(in);
  return token;
}

// Reads the rest of a fence, if the run of marks that was just read opens one. One that is not closed ends with the text.
static bool read_fence(const Reader *reader, TSLexer *in, int32_t mark, uint32_t length) {
  if (length < 3 || length % 2 == 0) return false;
  while (in->lookahead == ' ' || in->lookahead == '\t' || in->lookahead == 0xA0) take(in);
  if (!at_line_end(in)) return false;
  while (!in->eof(in)) {
    take(in);
    if (pass_indentation(in, false) == reader->indentation && take_run(in, mark) == length) break;
    while (!at_line_end(in)) take(in);
  }
  return true;
}

// Reads a text in quotes or in a fence. Quotes that are not closed end with their line.
static void read_quoted(Reader *reader, TSLexer *in) {
  int32_t quote = in->lookahead;
  take(in);
  if (in->lookahead == quote) {
    take(in);
    if (in->lookahead == quote && !reader->quote_follows) {
      in->mark_end(in); // unless this is a fence, it is an empty text with another right after it
      reader->quote_follows = true;
      if (!read_fence(reader, in, quote, 2 + take_run(in, quote))) return;
    }
  } else {
    while (!at_line_end(in) && in->lookahead != quote) {
      bool escapes_next = in->lookahead == '\\';
      take(in);
      if (escapes_next && !at_line_end(in)) take(in);
    }
    if (in->lookahead == quote) take(in);
  }
  in->mark_end(in);
  reader->quote_follows = in->lookahead == quote;
  reader->escape_follows = reader->syntax == SLASH_WITH_ESCAPES && in->lookahead == '\\';
}

// Reads a comment together with the empty ones that touch it, as in "/// title ///".
static enum Token read_slash_comment(const Reader *reader, TSLexer *in) {
  uint32_t length = take_run(in, '/');
  if (length % 2 == 0 || read_fence(reader, in, '/', length)) return finish(in, COMMENT);
  while (!at_line_end(in) && in->lookahead != '/') take(in);
  if (at_line_end(in)) return finish(in, COMMENT);
  for (bool closes = true; in->lookahead == '/'; closes = !closes) {
    take(in);
    if (closes) in->mark_end(in);
  }
  return COMMENT;
}

static void read_block_comment(Reader *reader, TSLexer *in) {
  take(in);
  while (!in->eof(in)) {
    int32_t c = in->lookahead;
    take(in);
    if (is_line_end(c)) reader->indentation = pass_indentation(in, false);
    if (c == '*' && in->lookahead == '/') {
      take(in);
      return;
    }
  }
}

static bool ends_atom(TSLexer *in) {
  int32_t c = in->lookahead;
  return at_line_end(in) || is_space(c) || c == '(' || c == ')';
}

// Reads a comment or a bare atom: it takes two characters to tell which a slash starts. A quote inside an atom is
// part of it.
static enum Token read_c_style_word(Reader *reader, TSLexer *in) {
  enum Token token = PLAIN_ATOM;
  for (bool first = true; !ends_atom(in); first = false) {
    int32_t c = in->lookahead;
    take(in);
    if (c == '/' && (in->lookahead == '/' || in->lookahead == '*')) {
      if (!first) return token;
      if (in->lookahead == '*') {
        read_block_comment(reader, in);
      } else {
        while (!at_line_end(in)) take(in);
      }
      return finish(in, COMMENT);
    }
    if (c == '/' || c == '\\' || c == '\'' || c == '"' || c == 0) token = IRREGULAR_ATOM;
    in->mark_end(in);
  }
  return token;
}

// Reads a bare atom less its escapes, or the escapes before an atom.
static enum Token read_slash_word(Reader *reader, TSLexer *in) {
  bool escapes = reader->syntax == SLASH_WITH_ESCAPES;
  if (escapes && take_run(in, '\\') > 0) {
    bool alone = in->lookahead == '/' || ends_atom(in);
    return finish(in, alone ? IRREGULAR_ATOM : LEFT_ESCAPE);
  }
  enum Token token = PLAIN_ATOM;
  while (!ends_atom(in) && in->lookahead != '/' && in->lookahead != '"') {
    int32_t c = in->lookahead;
    take(in);
    if (c == '\\' || c == '\'' || c == 0) token = IRREGULAR_ATOM;
    reader->escape_follows = escapes && c == '\\';
    if (!reader->escape_follows) in->mark_end(in);
  }
  return token;
}

// Passes over white space, and reports whether it led to a line with another indentation.
static bool pass_blanks(Reader *reader, TSLexer *in) {
  uint32_t before = reader->indentation;
  while (is_space(in->lookahead) || is_line_end(in->lookahead)) {
    bool ends_line = is_line_end(in->lookahead);
    in->advance(in, true);
    if (ends_line) reader->indentation = pass_indentation(in, true);
  }
  return reader->indentation != before;
}

static enum Token read_token(Reader *reader, TSLexer *in) {
  if (reader->escape_follows) {
    reader->escape_follows = false;
    if (take_run(in, '\\') > 0) return finish(in, RIGHT_ESCAPE);
  }
  if (pass_blanks(reader, in)) return finish(in, INDENTATION);
  if (in->eof(in)) return END_OF_TEXT;

  int32_t c = in->lookahead;
  bool c_style = reader->syntax == C_STYLE;
  if (c == '(' || c == ')') {
    take(in);
    return finish(in, PARENTHESIS);
  }
  if (c == '"' || (c == '\'' && c_style)) {
    read_quoted(reader, in);
    return c == '"' && c_style ? STRING : QUOTED_ATOM;
  }
  if (c_style) return read_c_style_word(reader, in);
  return c == '/' ? read_slash_comment(reader, in) : read_slash_word(reader, in);
}

#endif
