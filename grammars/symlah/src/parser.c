#include "tree_sitter/parser.h"

#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#endif

#define LANGUAGE_VERSION 14
#define STATE_COUNT 53
#define LARGE_STATE_COUNT 2
#define SYMBOL_COUNT 30
#define ALIAS_COUNT 0
#define TOKEN_COUNT 15
#define EXTERNAL_TOKEN_COUNT 0
#define FIELD_COUNT 6
#define MAX_ALIAS_SEQUENCE_LENGTH 5
#define PRODUCTION_ID_COUNT 16

enum ts_symbol_identifiers {
  aux_sym_source_file_token1 = 1,
  anon_sym_LT = 2,
  anon_sym_GT = 3,
  anon_sym_DOT = 4,
  anon_sym_LBRACK = 5,
  anon_sym_COMMA = 6,
  anon_sym_RBRACK = 7,
  aux_sym_range_token1 = 8,
  aux_sym_range_token2 = 9,
  sym__for = 10,
  sym_integer = 11,
  sym_name = 12,
  sym_literal = 13,
  sym_comment = 14,
  sym_source_file = 15,
  sym_statement = 16,
  sym_label = 17,
  sym__operation = 18,
  sym__argument = 19,
  sym__loop = 20,
  sym__loop_variable = 21,
  sym_reference = 22,
  sym_index = 23,
  sym_range = 24,
  sym__term = 25,
  aux_sym_source_file_repeat1 = 26,
  aux_sym__operation_repeat1 = 27,
  aux_sym_reference_repeat1 = 28,
  aux_sym_index_repeat1 = 29,
};

static const char * const ts_symbol_names[] = {
  [ts_builtin_sym_end] = "end",
  [aux_sym_source_file_token1] = "source_file_token1",
  [anon_sym_LT] = "<",
  [anon_sym_GT] = ">",
  [anon_sym_DOT] = ".",
  [anon_sym_LBRACK] = "[",
  [anon_sym_COMMA] = ",",
  [anon_sym_RBRACK] = "]",
  [aux_sym_range_token1] = "to",
  [aux_sym_range_token2] = "step",
  [sym__for] = "keyword",
  [sym_integer] = "integer",
  [sym_name] = "name",
  [sym_literal] = "literal",
  [sym_comment] = "comment",
  [sym_source_file] = "source_file",
  [sym_statement] = "statement",
  [sym_label] = "label",
  [sym__operation] = "_operation",
  [sym__argument] = "_argument",
  [sym__loop] = "_loop",
  [sym__loop_variable] = "reference",
  [sym_reference] = "reference",
  [sym_index] = "index",
  [sym_range] = "range",
  [sym__term] = "_term",
  [aux_sym_source_file_repeat1] = "source_file_repeat1",
  [aux_sym__operation_repeat1] = "_operation_repeat1",
  [aux_sym_reference_repeat1] = "reference_repeat1",
  [aux_sym_index_repeat1] = "index_repeat1",
};

static const TSSymbol ts_symbol_map[] = {
  [ts_builtin_sym_end] = ts_builtin_sym_end,
  [aux_sym_source_file_token1] = aux_sym_source_file_token1,
  [anon_sym_LT] = anon_sym_LT,
  [anon_sym_GT] = anon_sym_GT,
  [anon_sym_DOT] = anon_sym_DOT,
  [anon_sym_LBRACK] = anon_sym_LBRACK,
  [anon_sym_COMMA] = anon_sym_COMMA,
  [anon_sym_RBRACK] = anon_sym_RBRACK,
  [aux_sym_range_token1] = aux_sym_range_token1,
  [aux_sym_range_token2] = aux_sym_range_token2,
  [sym__for] = sym__for,
  [sym_integer] = sym_integer,
  [sym_name] = sym_name,
  [sym_literal] = sym_literal,
  [sym_comment] = sym_comment,
  [sym_source_file] = sym_source_file,
  [sym_statement] = sym_statement,
  [sym_label] = sym_label,
  [sym__operation] = sym__operation,
  [sym__argument] = sym__argument,
  [sym__loop] = sym__loop,
  [sym__loop_variable] = sym_reference,
  [sym_reference] = sym_reference,
  [sym_index] = sym_index,
  [sym_range] = sym_range,
  [sym__term] = sym__term,
  [aux_sym_source_file_repeat1] = aux_sym_source_file_repeat1,
  [aux_sym__operation_repeat1] = aux_sym__operation_repeat1,
  [aux_sym_reference_repeat1] = aux_sym_reference_repeat1,
  [aux_sym_index_repeat1] = aux_sym_index_repeat1,
};

static const TSSymbolMetadata ts_symbol_metadata[] = {
  [ts_builtin_sym_end] = {
    .visible = false,
    .named = true,
  },
  [aux_sym_source_file_token1] = {
    .visible = false,
    .named = false,
  },
  [anon_sym_LT] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_GT] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_DOT] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_LBRACK] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_COMMA] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_RBRACK] = {
    .visible = true,
    .named = false,
  },
  [aux_sym_range_token1] = {
    .visible = true,
    .named = false,
  },
  [aux_sym_range_token2] = {
    .visible = true,
    .named = false,
  },
  [sym__for] = {
    .visible = true,
    .named = true,
  },
  [sym_integer] = {
    .visible = true,
    .named = true,
  },
  [sym_name] = {
    .visible = true,
    .named = true,
  },
  [sym_literal] = {
    .visible = true,
    .named = true,
  },
  [sym_comment] = {
    .visible = true,
    .named = true,
  },
  [sym_source_file] = {
    .visible = true,
    .named = true,
  },
  [sym_statement] = {
    .visible = true,
    .named = true,
  },
  [sym_label] = {
    .visible = true,
    .named = true,
  },
  [sym__operation] = {
    .visible = false,
    .named = true,
  },
  [sym__argument] = {
    .visible = false,
    .named = true,
  },
  [sym__loop] = {
    .visible = false,
    .named = true,
  },
  [sym__loop_variable] = {
    .visible = true,
    .named = true,
  },
  [sym_reference] = {
    .visible = true,
    .named = true,
  },
  [sym_index] = {
    .visible = true,
    .named = true,
  },
  [sym_range] = {
    .visible = true,
    .named = true,
  },
  [sym__term] = {
    .visible = false,
    .named = true,
  },
  [aux_sym_source_file_repeat1] = {
    .visible = false,
    .named = false,
  },
  [aux_sym__operation_repeat1] = {
    .visible = false,
    .named = false,
  },
  [aux_sym_reference_repeat1] = {
    .visible = false,
    .named = false,
  },
  [aux_sym_index_repeat1] = {
    .visible = false,
    .named = false,
  },
};

enum ts_field_identifiers {
  field_argument = 1,
  field_from = 2,
  field_keyword = 3,
  field_label = 4,
  field_step = 5,
  field_to = 6,
};

static const char * const ts_field_names[] = {
  [0] = NULL,
  [field_argument] = "argument",
  [field_from] = "from",
  [field_keyword] = "keyword",
  [field_label] = "label",
  [field_step] = "step",
  [field_to] = "to",
};

static const TSFieldMapSlice ts_field_map_slices[PRODUCTION_ID_COUNT] = {
  [1] = {.index = 0, .length = 1},
  [2] = {.index = 0, .length = 1},
  [3] = {.index = 1, .length = 2},
  [4] = {.index = 3, .length = 1},
  [5] = {.index = 4, .length = 1},
  [6] = {.index = 5, .length = 2},
  [7] = {.index = 7, .length = 2},
  [8] = {.index = 9, .length = 1},
  [9] = {.index = 10, .length = 3},
  [10] = {.index = 13, .length = 3},
  [11] = {.index = 16, .length = 2},
  [12] = {.index = 18, .length = 3},
  [13] = {.index = 21, .length = 4},
  [14] = {.index = 25, .length = 2},
  [15] = {.index = 27, .length = 3},
};

static const TSFieldMapEntry ts_field_map_entries[] = {
  [0] =
    {field_keyword, 0},
  [1] =
    {field_argument, 1},
    {field_keyword, 0},
  [3] =
    {field_argument, 0},
  [4] =
    {field_argument, 0, .inherited = true},
  [5] =
    {field_argument, 1, .inherited = true},
    {field_keyword, 0},
  [7] =
    {field_argument, 1, .inherited = true},
    {field_keyword, 1, .inherited = true},
  [9] =
    {field_label, 0},
  [10] =
    {field_argument, 1},
    {field_argument, 2, .inherited = true},
    {field_keyword, 0},
  [13] =
    {field_argument, 1},
    {field_argument, 2},
    {field_keyword, 0},
  [16] =
    {field_argument, 0, .inherited = true},
    {field_argument, 1, .inherited = true},
  [18] =
    {field_argument, 2, .inherited = true},
    {field_keyword, 2, .inherited = true},
    {field_label, 0},
  [21] =
    {field_argument, 1},
    {field_argument, 2},
    {field_argument, 3, .inherited = true},
    {field_keyword, 0},
  [25] =
    {field_from, 0},
    {field_to, 2},
  [27] =
    {field_from, 0},
    {field_step, 4},
    {field_to, 2},
};

static const TSSymbol ts_alias_sequences[PRODUCTION_ID_COUNT][MAX_ALIAS_SEQUENCE_LENGTH] = {
  [0] = {0},
  [2] = {
    [0] = sym__for,
  },
  [6] = {
    [0] = sym__for,
  },
};

static const uint16_t ts_non_terminal_alias_map[] = {
  0,
};

static const TSStateId ts_primary_state_ids[STATE_COUNT] = {
  [0] = 0,
  [1] = 1,
  [2] = 2,
  [3] = 3,
  [4] = 4,
  [5] = 5,
  [6] = 6,
  [7] = 7,
  [8] = 8,
  [9] = 9,
  [10] = 10,
  [11] = 11,
  [12] = 12,
  [13] = 13,
  [14] = 14,
  [15] = 15,
  [16] = 16,
  [17] = 17,
  [18] = 18,
  [19] = 19,
  [20] = 20,
  [21] = 21,
  [22] = 22,
  [23] = 23,
  [24] = 24,
  [25] = 25,
  [26] = 26,
  [27] = 27,
  [28] = 28,
  [29] = 29,
  [30] = 30,
  [31] = 31,
  [32] = 32,
  [33] = 33,
  [34] = 34,
  [35] = 35,
  [36] = 36,
  [37] = 37,
  [38] = 38,
  [39] = 39,
  [40] = 40,
  [41] = 41,
  [42] = 42,
  [43] = 43,
  [44] = 44,
  [45] = 45,
  [46] = 46,
  [47] = 47,
  [48] = 48,
  [49] = 49,
  [50] = 50,
  [51] = 51,
  [52] = 52,
};

static TSCharacterRange extras_character_set_1[] = {
  {'\t', '\t'}, {0x0b, '\f'}, {' ', ' '}, {0x85, 0x85}, {0xa0, 0xa0}, {0x1680, 0x1680}, {0x2000, 0x200a}, {0x2028, 0x2029},
  {0x202f, 0x202f}, {0x205f, 0x205f}, {0x3000, 0x3000}, {0xfeff, 0xfeff},
};

static TSCharacterRange sym_name_character_set_1[] = {
  {0, 0x08}, {0x0e, 0x1f}, {'!', '"'}, {'$', '&'}, {'(', '+'}, {'-', '-'}, {'/', ';'}, {'=', '='},
  {'?', 'Z'}, {'\\', '\\'}, {'^', 0x84}, {0x86, 0x9f}, {0xa1, 0x167f}, {0x1681, 0x1fff}, {0x200b, 0x2027}, {0x202a, 0x202e},
  {0x2030, 0x205e}, {0x2060, 0x2fff}, {0x3001, 0xfefe}, {0xff00, 0x10ffff},
};

static bool ts_lex(TSLexer *lexer, TSStateId state) {
  START_LEXER();
  eof = lexer->eof(lexer);
  switch (state) {
    case 0:
      if (eof) ADVANCE(12);
      ADVANCE_MAP(
        '#', 31,
        '\'', 1,
        ',', 18,
        '.', 16,
        '<', 14,
        '>', 15,
        '[', 17,
        ']', 19,
        '\n', 13,
        '\r', 13,
        '+', 10,
        '-', 10,
        'F', 5,
        'f', 5,
        'S', 9,
        's', 9,
        'T', 6,
        't', 6,
      );
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(24);
      if (set_contains(extras_character_set_1, 12, lookahead)) SKIP(0);
      END_STATE();
    case 1:
      if (lookahead == '\'') ADVANCE(30);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(1);
      END_STATE();
    case 2:
      if (lookahead == '>') ADVANCE(15);
      if (lookahead == 'F' ||
          lookahead == 'f') ADVANCE(26);
      if (set_contains(extras_character_set_1, 12, lookahead)) SKIP(2);
      if ((!eof && set_contains(sym_name_character_set_1, 20, lookahead))) ADVANCE(29);
      END_STATE();
    case 3:
      if (lookahead == '+' ||
          lookahead == '-') ADVANCE(28);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(25);
      if (set_contains(extras_character_set_1, 12, lookahead)) SKIP(3);
      if ((!eof && set_contains(sym_name_character_set_1, 20, lookahead))) ADVANCE(29);
      END_STATE();
    case 4:
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(7);
      END_STATE();
    case 5:
      if (lookahead == 'O' ||
          lookahead == 'o') ADVANCE(8);
      END_STATE();
    case 6:
      if (lookahead == 'O' ||
          lookahead == 'o') ADVANCE(20);
      END_STATE();
    case 7:
      if (lookahead == 'P' ||
          lookahead == 'p') ADVANCE(21);
      END_STATE();
    case 8:
      if (lookahead == 'R' ||
          lookahead == 'r') ADVANCE(22);
      END_STATE();
    case 9:
      if (lookahead == 'T' ||
          lookahead == 't') ADVANCE(4);
      END_STATE();
    case 10:
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(24);
      END_STATE();
    case 11:
      if (eof) ADVANCE(12);
      ADVANCE_MAP(
        '#', 31,
        '\'', 1,
        '.', 16,
        '<', 14,
        '>', 15,
        '[', 17,
        '\n', 13,
        '\r', 13,
      );
      if (set_contains(extras_character_set_1, 12, lookahead)) SKIP(11);
      if (lookahead != 0 &&
          lookahead != ',' &&
          lookahead != ']') ADVANCE(29);
      END_STATE();
    case 12:
      ACCEPT_TOKEN(ts_builtin_sym_end);
      END_STATE();
    case 13:
      ACCEPT_TOKEN(aux_sym_source_file_token1);
      END_STATE();
    case 14:
      ACCEPT_TOKEN(anon_sym_LT);
      END_STATE();
    case 15:
      ACCEPT_TOKEN(anon_sym_GT);
      END_STATE();
    case 16:
      ACCEPT_TOKEN(anon_sym_DOT);
      END_STATE();
    case 17:
      ACCEPT_TOKEN(anon_sym_LBRACK);
      END_STATE();
    case 18:
      ACCEPT_TOKEN(anon_sym_COMMA);
      END_STATE();
    case 19:
      ACCEPT_TOKEN(anon_sym_RBRACK);
      END_STATE();
    case 20:
      ACCEPT_TOKEN(aux_sym_range_token1);
      END_STATE();
    case 21:
      ACCEPT_TOKEN(aux_sym_range_token2);
      END_STATE();
    case 22:
      ACCEPT_TOKEN(sym__for);
      END_STATE();
    case 23:
      ACCEPT_TOKEN(sym__for);
      if ((!eof && set_contains(sym_name_character_set_1, 20, lookahead))) ADVANCE(29);
      END_STATE();
    case 24:
      ACCEPT_TOKEN(sym_integer);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(24);
      END_STATE();
    case 25:
      ACCEPT_TOKEN(sym_integer);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(25);
      if ((!eof && set_contains(sym_name_character_set_1, 20, lookahead))) ADVANCE(29);
      END_STATE();
    case 26:
      ACCEPT_TOKEN(sym_name);
      if (lookahead == 'O' ||
          lookahead == 'o') ADVANCE(27);
      if ((!eof && set_contains(sym_name_character_set_1, 20, lookahead))) ADVANCE(29);
      END_STATE();
    case 27:
      ACCEPT_TOKEN(sym_name);
      if (lookahead == 'R' ||
          lookahead == 'r') ADVANCE(23);
      if ((!eof && set_contains(sym_name_character_set_1, 20, lookahead))) ADVANCE(29);
      END_STATE();
    case 28:
      ACCEPT_TOKEN(sym_name);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(25);
      if ((!eof && set_contains(sym_name_character_set_1, 20, lookahead))) ADVANCE(29);
      END_STATE();
    case 29:
      ACCEPT_TOKEN(sym_name);
      if ((!eof && set_contains(sym_name_character_set_1, 20, lookahead))) ADVANCE(29);
      END_STATE();
    case 30:
      ACCEPT_TOKEN(sym_literal);
      if (lookahead == '\'') ADVANCE(1);
      END_STATE();
    case 31:
      ACCEPT_TOKEN(sym_comment);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(31);
      END_STATE();
    default:
      return false;
  }
}

static const TSLexMode ts_lex_modes[STATE_COUNT] = {
  [0] = {.lex_state = 0},
  [1] = {.lex_state = 11},
  [2] = {.lex_state = 11},
  [3] = {.lex_state = 11},
  [4] = {.lex_state = 11},
  [5] = {.lex_state = 11},
  [6] = {.lex_state = 11},
  [7] = {.lex_state = 11},
  [8] = {.lex_state = 11},
  [9] = {.lex_state = 11},
  [10] = {.lex_state = 11},
  [11] = {.lex_state = 11},
  [12] = {.lex_state = 11},
  [13] = {.lex_state = 11},
  [14] = {.lex_state = 2},
  [15] = {.lex_state = 11},
  [16] = {.lex_state = 11},
  [17] = {.lex_state = 11},
  [18] = {.lex_state = 11},
  [19] = {.lex_state = 11},
  [20] = {.lex_state = 11},
  [21] = {.lex_state = 11},
  [22] = {.lex_state = 11},
  [23] = {.lex_state = 2},
  [24] = {.lex_state = 11},
  [25] = {.lex_state = 11},
  [26] = {.lex_state = 11},
  [27] = {.lex_state = 11},
  [28] = {.lex_state = 3},
  [29] = {.lex_state = 0},
  [30] = {.lex_state = 0},
  [31] = {.lex_state = 11},
  [32] = {.lex_state = 0},
  [33] = {.lex_state = 0},
  [34] = {.lex_state = 11},
  [35] = {.lex_state = 3},
  [36] = {.lex_state = 11},
  [37] = {.lex_state = 3},
  [38] = {.lex_state = 0},
  [39] = {.lex_state = 3},
  [40] = {.lex_state = 0},
  [41] = {.lex_state = 0},
  [42] = {.lex_state = 0},
  [43] = {.lex_state = 0},
  [44] = {.lex_state = 0},
  [45] = {.lex_state = 0},
  [46] = {.lex_state = 0},
  [47] = {.lex_state = 0},
  [48] = {.lex_state = 0},
  [49] = {.lex_state = 11},
  [50] = {.lex_state = 0},
  [51] = {.lex_state = 0},
  [52] = {.lex_state = 0},
};

static const uint16_t ts_parse_table[LARGE_STATE_COUNT][SYMBOL_COUNT] = {
  [0] = {
    [ts_builtin_sym_end] = ACTIONS(1),
    [aux_sym_source_file_token1] = ACTIONS(1),
    [anon_sym_LT] = ACTIONS(1),
    [anon_sym_GT] = ACTIONS(1),
    [anon_sym_DOT] = ACTIONS(1),
    [anon_sym_LBRACK] = ACTIONS(1),
    [anon_sym_COMMA] = ACTIONS(1),
    [anon_sym_RBRACK] = ACTIONS(1),
    [aux_sym_range_token1] = ACTIONS(1),
    [aux_sym_range_token2] = ACTIONS(1),
    [sym__for] = ACTIONS(1),
    [sym_integer] = ACTIONS(1),
    [sym_literal] = ACTIONS(1),
    [sym_comment] = ACTIONS(1),
  },
  [1] = {
    [sym_source_file] = STATE(44),
    [sym_statement] = STATE(2),
    [sym_label] = STATE(46),
    [aux_sym_source_file_repeat1] = STATE(2),
    [ts_builtin_sym_end] = ACTIONS(3),
    [aux_sym_source_file_token1] = ACTIONS(5),
    [anon_sym_LT] = ACTIONS(7),
    [sym_name] = ACTIONS(9),
    [sym_comment] = ACTIONS(5),
  },
};

static const uint16_t ts_small_parse_table[] = {
  [0] = 6,
    ACTIONS(7), 1,
      anon_sym_LT,
    ACTIONS(9), 1,
      sym_name,
    ACTIONS(11), 1,
      ts_builtin_sym_end,
    STATE(46), 1,
      sym_label,
    ACTIONS(13), 2,
      aux_sym_source_file_token1,
      sym_comment,
    STATE(3), 2,
      sym_statement,
      aux_sym_source_file_repeat1,
  [21] = 6,
    ACTIONS(15), 1,
      ts_builtin_sym_end,
    ACTIONS(20), 1,
      anon_sym_LT,
    ACTIONS(23), 1,
      sym_name,
    STATE(46), 1,
      sym_label,
    ACTIONS(17), 2,
      aux_sym_source_file_token1,
      sym_comment,
    STATE(3), 2,
      sym_statement,
      aux_sym_source_file_repeat1,
  [42] = 5,
    ACTIONS(28), 1,
      anon_sym_DOT,
    ACTIONS(30), 1,
      anon_sym_LBRACK,
    STATE(21), 1,
      aux_sym_reference_repeat1,
    STATE(22), 1,
      sym_index,
    ACTIONS(26), 3,
      anon_sym_GT,
      sym_name,
      sym_literal,
  [60] = 6,
    ACTIONS(32), 1,
      anon_sym_GT,
    ACTIONS(34), 1,
      sym_name,
    ACTIONS(36), 1,
      sym_literal,
    STATE(13), 1,
      aux_sym__operation_repeat1,
    STATE(34), 1,
      sym__argument,
    STATE(36), 1,
      sym_reference,
  [79] = 3,
    ACTIONS(30), 1,
      anon_sym_LBRACK,
    STATE(31), 1,
      sym_index,
    ACTIONS(38), 4,
      anon_sym_GT,
      anon_sym_DOT,
      sym_name,
      sym_literal,
  [92] = 6,
    ACTIONS(30), 1,
      anon_sym_LBRACK,
    ACTIONS(40), 1,
      anon_sym_GT,
    ACTIONS(42), 1,
      sym_name,
    ACTIONS(44), 1,
      sym_literal,
    STATE(9), 1,
      sym_index,
    STATE(29), 1,
      sym__loop_variable,
  [111] = 6,
    ACTIONS(34), 1,
      sym_name,
    ACTIONS(36), 1,
      sym_literal,
    ACTIONS(46), 1,
      anon_sym_GT,
    STATE(10), 1,
      aux_sym__operation_repeat1,
    STATE(34), 1,
      sym__argument,
    STATE(36), 1,
      sym_reference,
  [130] = 6,
    ACTIONS(34), 1,
      sym_name,
    ACTIONS(36), 1,
      sym_literal,
    ACTIONS(48), 1,
      anon_sym_GT,
    STATE(11), 1,
      aux_sym__operation_repeat1,
    STATE(34), 1,
      sym__argument,
    STATE(36), 1,
      sym_reference,
  [149] = 6,
    ACTIONS(34), 1,
      sym_name,
    ACTIONS(36), 1,
      sym_literal,
    ACTIONS(50), 1,
      anon_sym_GT,
    STATE(13), 1,
      aux_sym__operation_repeat1,
    STATE(34), 1,
      sym__argument,
    STATE(36), 1,
      sym_reference,
  [168] = 6,
    ACTIONS(34), 1,
      sym_name,
    ACTIONS(36), 1,
      sym_literal,
    ACTIONS(52), 1,
      anon_sym_GT,
    STATE(13), 1,
      aux_sym__operation_repeat1,
    STATE(34), 1,
      sym__argument,
    STATE(36), 1,
      sym_reference,
  [187] = 6,
    ACTIONS(34), 1,
      sym_name,
    ACTIONS(36), 1,
      sym_literal,
    ACTIONS(54), 1,
      anon_sym_GT,
    STATE(5), 1,
      aux_sym__operation_repeat1,
    STATE(34), 1,
      sym__argument,
    STATE(36), 1,
      sym_reference,
  [206] = 6,
    ACTIONS(56), 1,
      anon_sym_GT,
    ACTIONS(58), 1,
      sym_name,
    ACTIONS(61), 1,
      sym_literal,
    STATE(13), 1,
      aux_sym__operation_repeat1,
    STATE(34), 1,
      sym__argument,
    STATE(36), 1,
      sym_reference,
  [225] = 5,
    ACTIONS(64), 1,
      anon_sym_GT,
    ACTIONS(66), 1,
      sym__for,
    ACTIONS(68), 1,
      sym_name,
    STATE(47), 1,
      sym__loop,
    STATE(50), 1,
      sym__operation,
  [241] = 1,
    ACTIONS(70), 5,
      ts_builtin_sym_end,
      aux_sym_source_file_token1,
      anon_sym_LT,
      sym_name,
      sym_comment,
  [249] = 1,
    ACTIONS(72), 5,
      anon_sym_LT,
      anon_sym_GT,
      anon_sym_DOT,
      sym_name,
      sym_literal,
  [257] = 1,
    ACTIONS(74), 5,
      ts_builtin_sym_end,
      aux_sym_source_file_token1,
      anon_sym_LT,
      sym_name,
      sym_comment,
  [265] = 1,
    ACTIONS(74), 5,
      ts_builtin_sym_end,
      aux_sym_source_file_token1,
      anon_sym_LT,
      sym_name,
      sym_comment,
  [273] = 1,
    ACTIONS(70), 5,
      ts_builtin_sym_end,
      aux_sym_source_file_token1,
      anon_sym_LT,
      sym_name,
      sym_comment,
  [281] = 1,
    ACTIONS(76), 5,
      ts_builtin_sym_end,
      aux_sym_source_file_token1,
      anon_sym_LT,
      sym_name,
      sym_comment,
  [289] = 3,
    ACTIONS(28), 1,
      anon_sym_DOT,
    STATE(26), 1,
      aux_sym_reference_repeat1,
    ACTIONS(78), 3,
      anon_sym_GT,
      sym_name,
      sym_literal,
  [301] = 3,
    ACTIONS(28), 1,
      anon_sym_DOT,
    STATE(25), 1,
      aux_sym_reference_repeat1,
    ACTIONS(78), 3,
      anon_sym_GT,
      sym_name,
      sym_literal,
  [313] = 5,
    ACTIONS(66), 1,
      sym__for,
    ACTIONS(68), 1,
      sym_name,
    ACTIONS(80), 1,
      anon_sym_GT,
    STATE(45), 1,
      sym__operation,
    STATE(51), 1,
      sym__loop,
  [329] = 1,
    ACTIONS(82), 5,
      ts_builtin_sym_end,
      aux_sym_source_file_token1,
      anon_sym_LT,
      sym_name,
      sym_comment,
  [337] = 3,
    ACTIONS(28), 1,
      anon_sym_DOT,
    STATE(26), 1,
      aux_sym_reference_repeat1,
    ACTIONS(84), 3,
      anon_sym_GT,
      sym_name,
      sym_literal,
  [349] = 3,
    ACTIONS(86), 1,
      anon_sym_DOT,
    STATE(26), 1,
      aux_sym_reference_repeat1,
    ACTIONS(38), 3,
      anon_sym_GT,
      sym_name,
      sym_literal,
  [361] = 1,
    ACTIONS(89), 5,
      anon_sym_LT,
      anon_sym_GT,
      anon_sym_DOT,
      sym_name,
      sym_literal,
  [369] = 3,
    STATE(30), 1,
      sym__term,
    STATE(43), 1,
      sym_range,
    ACTIONS(91), 2,
      sym_integer,
      sym_name,
  [380] = 4,
    ACTIONS(30), 1,
      anon_sym_LBRACK,
    ACTIONS(48), 1,
      anon_sym_GT,
    ACTIONS(93), 1,
      sym_literal,
    STATE(12), 1,
      sym_index,
  [393] = 4,
    ACTIONS(95), 1,
      anon_sym_COMMA,
    ACTIONS(97), 1,
      anon_sym_RBRACK,
    ACTIONS(99), 1,
      aux_sym_range_token1,
    STATE(38), 1,
      aux_sym_index_repeat1,
  [406] = 1,
    ACTIONS(101), 4,
      anon_sym_GT,
      anon_sym_DOT,
      sym_name,
      sym_literal,
  [413] = 3,
    ACTIONS(30), 1,
      anon_sym_LBRACK,
    ACTIONS(103), 1,
      anon_sym_LT,
    STATE(48), 1,
      sym_index,
  [423] = 1,
    ACTIONS(105), 3,
      anon_sym_GT,
      anon_sym_LBRACK,
      sym_literal,
  [429] = 1,
    ACTIONS(107), 3,
      anon_sym_GT,
      sym_name,
      sym_literal,
  [435] = 2,
    STATE(42), 1,
      sym__term,
    ACTIONS(109), 2,
      sym_integer,
      sym_name,
  [443] = 1,
    ACTIONS(111), 3,
      anon_sym_GT,
      sym_name,
      sym_literal,
  [449] = 2,
    STATE(41), 1,
      sym__term,
    ACTIONS(113), 2,
      sym_integer,
      sym_name,
  [457] = 3,
    ACTIONS(95), 1,
      anon_sym_COMMA,
    ACTIONS(115), 1,
      anon_sym_RBRACK,
    STATE(40), 1,
      aux_sym_index_repeat1,
  [467] = 2,
    STATE(52), 1,
      sym__term,
    ACTIONS(117), 2,
      sym_integer,
      sym_name,
  [475] = 3,
    ACTIONS(119), 1,
      anon_sym_COMMA,
    ACTIONS(122), 1,
      anon_sym_RBRACK,
    STATE(40), 1,
      aux_sym_index_repeat1,
  [485] = 1,
    ACTIONS(122), 2,
      anon_sym_COMMA,
      anon_sym_RBRACK,
  [490] = 2,
    ACTIONS(124), 1,
      anon_sym_RBRACK,
    ACTIONS(126), 1,
      aux_sym_range_token2,
  [497] = 1,
    ACTIONS(97), 1,
      anon_sym_RBRACK,
  [501] = 1,
    ACTIONS(128), 1,
      ts_builtin_sym_end,
  [505] = 1,
    ACTIONS(130), 1,
      anon_sym_GT,
  [509] = 1,
    ACTIONS(132), 1,
      anon_sym_LT,
  [513] = 1,
    ACTIONS(134), 1,
      anon_sym_GT,
  [517] = 1,
    ACTIONS(136), 1,
      anon_sym_LT,
  [521] = 1,
    ACTIONS(138), 1,
      sym_name,
  [525] = 1,
    ACTIONS(140), 1,
      anon_sym_GT,
  [529] = 1,
    ACTIONS(142), 1,
      anon_sym_GT,
  [533] = 1,
    ACTIONS(144), 1,
      anon_sym_RBRACK,
};

static const uint32_t ts_small_parse_table_map[] = {
  [SMALL_STATE(2)] = 0,
  [SMALL_STATE(3)] = 21,
  [SMALL_STATE(4)] = 42,
  [SMALL_STATE(5)] = 60,
  [SMALL_STATE(6)] = 79,
  [SMALL_STATE(7)] = 92,
  [SMALL_STATE(8)] = 111,
  [SMALL_STATE(9)] = 130,
  [SMALL_STATE(10)] = 149,
  [SMALL_STATE(11)] = 168,
  [SMALL_STATE(12)] = 187,
  [SMALL_STATE(13)] = 206,
  [SMALL_STATE(14)] = 225,
  [SMALL_STATE(15)] = 241,
  [SMALL_STATE(16)] = 249,
  [SMALL_STATE(17)] = 257,
  [SMALL_STATE(18)] = 265,
  [SMALL_STATE(19)] = 273,
  [SMALL_STATE(20)] = 281,
  [SMALL_STATE(21)] = 289,
  [SMALL_STATE(22)] = 301,
  [SMALL_STATE(23)] = 313,
  [SMALL_STATE(24)] = 329,
  [SMALL_STATE(25)] = 337,
  [SMALL_STATE(26)] = 349,
  [SMALL_STATE(27)] = 361,
  [SMALL_STATE(28)] = 369,
  [SMALL_STATE(29)] = 380,
  [SMALL_STATE(30)] = 393,
  [SMALL_STATE(31)] = 406,
  [SMALL_STATE(32)] = 413,
  [SMALL_STATE(33)] = 423,
  [SMALL_STATE(34)] = 429,
  [SMALL_STATE(35)] = 435,
  [SMALL_STATE(36)] = 443,
  [SMALL_STATE(37)] = 449,
  [SMALL_STATE(38)] = 457,
  [SMALL_STATE(39)] = 467,
  [SMALL_STATE(40)] = 475,
  [SMALL_STATE(41)] = 485,
  [SMALL_STATE(42)] = 490,
  [SMALL_STATE(43)] = 497,
  [SMALL_STATE(44)] = 501,
  [SMALL_STATE(45)] = 505,
  [SMALL_STATE(46)] = 509,
  [SMALL_STATE(47)] = 513,
  [SMALL_STATE(48)] = 517,
  [SMALL_STATE(49)] = 521,
  [SMALL_STATE(50)] = 525,
  [SMALL_STATE(51)] = 529,
  [SMALL_STATE(52)] = 533,
};

static const TSParseActionEntry ts_parse_actions[] = {
  [0] = {.entry = {.count = 0, .reusable = false}},
  [1] = {.entry = {.count = 1, .reusable = false}}, RECOVER(),
  [3] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_source_file, 0, 0, 0),
  [5] = {.entry = {.count = 1, .reusable = true}}, SHIFT(2),
  [7] = {.entry = {.count = 1, .reusable = true}}, SHIFT(14),
  [9] = {.entry = {.count = 1, .reusable = true}}, SHIFT(32),
  [11] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_source_file, 1, 0, 0),
  [13] = {.entry = {.count = 1, .reusable = true}}, SHIFT(3),
  [15] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_source_file_repeat1, 2, 0, 0),
  [17] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_source_file_repeat1, 2, 0, 0), SHIFT_REPEAT(3),
  [20] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_source_file_repeat1, 2, 0, 0), SHIFT_REPEAT(14),
  [23] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_source_file_repeat1, 2, 0, 0), SHIFT_REPEAT(32),
  [26] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_reference, 1, 0, 0),
  [28] = {.entry = {.count = 1, .reusable = true}}, SHIFT(49),
  [30] = {.entry = {.count = 1, .reusable = true}}, SHIFT(28),
  [32] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__loop, 4, 0, 13),
  [34] = {.entry = {.count = 1, .reusable = true}}, SHIFT(4),
  [36] = {.entry = {.count = 1, .reusable = true}}, SHIFT(36),
  [38] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_reference_repeat1, 2, 0, 0),
  [40] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__loop, 1, 0, 1),
  [42] = {.entry = {.count = 1, .reusable = true}}, SHIFT(33),
  [44] = {.entry = {.count = 1, .reusable = true}}, SHIFT(9),
  [46] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__operation, 1, 0, 2),
  [48] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__loop, 2, 0, 3),
  [50] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__operation, 2, 0, 6),
  [52] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__loop, 3, 0, 9),
  [54] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__loop, 3, 0, 10),
  [56] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym__operation_repeat1, 2, 0, 11),
  [58] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym__operation_repeat1, 2, 0, 11), SHIFT_REPEAT(4),
  [61] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym__operation_repeat1, 2, 0, 11), SHIFT_REPEAT(36),
  [64] = {.entry = {.count = 1, .reusable = true}}, SHIFT(24),
  [66] = {.entry = {.count = 1, .reusable = false}}, SHIFT(7),
  [68] = {.entry = {.count = 1, .reusable = false}}, SHIFT(8),
  [70] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_statement, 4, 0, 12),
  [72] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_index, 3, 0, 0),
  [74] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_statement, 3, 0, 7),
  [76] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_statement, 3, 0, 8),
  [78] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_reference, 2, 0, 0),
  [80] = {.entry = {.count = 1, .reusable = true}}, SHIFT(20),
  [82] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_statement, 2, 0, 0),
  [84] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_reference, 3, 0, 0),
  [86] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_reference_repeat1, 2, 0, 0), SHIFT_REPEAT(49),
  [89] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_index, 4, 0, 0),
  [91] = {.entry = {.count = 1, .reusable = false}}, SHIFT(30),
  [93] = {.entry = {.count = 1, .reusable = true}}, SHIFT(12),
  [95] = {.entry = {.count = 1, .reusable = true}}, SHIFT(37),
  [97] = {.entry = {.count = 1, .reusable = true}}, SHIFT(16),
  [99] = {.entry = {.count = 1, .reusable = true}}, SHIFT(35),
  [101] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_reference_repeat1, 3, 0, 0),
  [103] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_label, 1, 0, 0),
  [105] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__loop_variable, 1, 0, 0),
  [107] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym__operation_repeat1, 1, 0, 5),
  [109] = {.entry = {.count = 1, .reusable = false}}, SHIFT(42),
  [111] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__argument, 1, 0, 4),
  [113] = {.entry = {.count = 1, .reusable = false}}, SHIFT(41),
  [115] = {.entry = {.count = 1, .reusable = true}}, SHIFT(27),
  [117] = {.entry = {.count = 1, .reusable = false}}, SHIFT(52),
  [119] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_index_repeat1, 2, 0, 0), SHIFT_REPEAT(37),
  [122] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_index_repeat1, 2, 0, 0),
  [124] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_range, 3, 0, 14),
  [126] = {.entry = {.count = 1, .reusable = true}}, SHIFT(39),
  [128] = {.entry = {.count = 1, .reusable = true}},  ACCEPT_INPUT(),
  [130] = {.entry = {.count = 1, .reusable = true}}, SHIFT(19),
  [132] = {.entry = {.count = 1, .reusable = true}}, SHIFT(23),
  [134] = {.entry = {.count = 1, .reusable = true}}, SHIFT(18),
  [136] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_label, 2, 0, 0),
  [138] = {.entry = {.count = 1, .reusable = true}}, SHIFT(6),
  [140] = {.entry = {.count = 1, .reusable = true}}, SHIFT(17),
  [142] = {.entry = {.count = 1, .reusable = true}}, SHIFT(15),
  [144] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_range, 5, 0, 15),
};

#ifdef __cplusplus
extern "C" {
#endif
#ifdef TREE_SITTER_HIDE_SYMBOLS
#define TS_PUBLIC
#elif defined(_WIN32)
#define TS_PUBLIC __declspec(dllexport)
#else
#define TS_PUBLIC __attribute__((visibility("default")))
#endif

TS_PUBLIC const TSLanguage *tree_sitter_symlah(void) {
  static const TSLanguage language = {
    .version = LANGUAGE_VERSION,
    .symbol_count = SYMBOL_COUNT,
    .alias_count = ALIAS_COUNT,
    .token_count = TOKEN_COUNT,
    .external_token_count = EXTERNAL_TOKEN_COUNT,
    .state_count = STATE_COUNT,
    .large_state_count = LARGE_STATE_COUNT,
    .production_id_count = PRODUCTION_ID_COUNT,
    .field_count = FIELD_COUNT,
    .max_alias_sequence_length = MAX_ALIAS_SEQUENCE_LENGTH,
    .parse_table = &ts_parse_table[0][0],
    .small_parse_table = ts_small_parse_table,
    .small_parse_table_map = ts_small_parse_table_map,
    .parse_actions = ts_parse_actions,
    .symbol_names = ts_symbol_names,
    .field_names = ts_field_names,
    .field_map_slices = ts_field_map_slices,
    .field_map_entries = ts_field_map_entries,
    .symbol_metadata = ts_symbol_metadata,
    .public_symbol_map = ts_symbol_map,
    .alias_map = ts_non_terminal_alias_map,
    .alias_sequences = &ts_alias_sequences[0][0],
    .lex_modes = ts_lex_modes,
    .lex_fn = ts_lex,
    .primary_state_ids = ts_primary_state_ids,
  };
  return &language;
}
#ifdef __cplusplus
}
#endif
