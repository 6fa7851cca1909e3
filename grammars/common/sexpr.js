// What the S-expression grammars share.
//
// They accept every balanced text, so that a program keeps its colours while it is being written. A list that starts
// with a keyword, in a place where that keyword means something, gets a node of its own; any other is a `list`.

/** The characters that separate tokens on a line, for use inside a regular expression's class. */
const SPACES = " \\t\\f\\v\\u0085\\u00a0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000\\ufeff";
const BLANKS = `${SPACES}\\r\\n`;

/** A list that starts with `keyword`, goes on with as many of `slots` as are there, and ends with any number of `rest`. */
function form(keyword, slots, rest) {
  const body = slots.reduceRight((after, slot) => optional(seq(slot, after)), repeat(rest));
  return seq("(", keyword, body, ")");
}

/** A list of `element`s with no keyword. */
function list(element) {
  return seq("(", optional(seq(field("head", element), repeat(element))), ")");
}

/** A grammar whose tokens come from scanner.h. `rules` must define `_form`, what a file is made of. */
function scannedGrammar(name, rules) {
  return grammar({
    name,
    // In the order of `enum Token` in scanner.h.
    externals: ($) => [
      $._indentation,
      $.comment,
      $._irregular_atom,
      $.quoted_atom,
      $.string,
      $._left_escape,
      $._right_escape,
    ],
    extras: ($) => [new RegExp(`[${BLANKS}]`), $._indentation, $.comment],
    word: ($) => $.atom,
    rules: {
      source_file: ($) => repeat($._form),
      ...rules,
      list: ($) => list($._term),
      _bare_atom: ($) => choice($.atom, alias($._irregular_atom, $.atom)),
      // Only the atoms on which all readers agree. Keywords are among them, so the scanner need not know any.
      atom: () => new RegExp(`[^${BLANKS}()"'/\\\\]+`),
    },
  });
}

module.exports = { BLANKS, SPACES, form, list, scannedGrammar };
