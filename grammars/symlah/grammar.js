const { SPACES } = require("../common/sexpr");

/** Matches `word` in any mixture of cases. */
function anyCase(word) {
  return new RegExp([...word].map((letter) => `[${letter}${letter.toUpperCase()}]`).join(""));
}

module.exports = grammar({
  name: "symlah",
  // A line end is not among the extras: it stops a statement that lacks its ">" from taking in the next.
  extras: () => [new RegExp(`[${SPACES}]`)],
  rules: {
    source_file: ($) => repeat(choice($.statement, $.comment, /[\r\n]/)),

    statement: ($) => seq(optional(field("label", $.label)), "<", optional(choice($._loop, $._operation)), ">"),
    label: ($) => seq($.name, optional($.index)),
    _operation: ($) => seq(field("keyword", alias($.name, $.keyword)), repeat($._argument)),
    _argument: ($) => field("argument", choice($.literal, $.reference)),

    // In `for i [1 to 3]` the range is an argument of its own. Anywhere else it would be an index on `i`.
    _loop: ($) =>
      seq(
        field("keyword", alias($._for, $.keyword)),
        optional(field("argument", alias($._loop_variable, $.reference))),
        optional(seq(field("argument", choice($.index, $.literal)), repeat($._argument))),
      ),
    _loop_variable: ($) => seq($.name),

    reference: ($) => seq($.name, optional($.index), repeat(seq(".", $.name, optional($.index)))),
    index: ($) => seq("[", choice($.range, seq($._term, repeat(seq(",", $._term)))), "]"),
    range: ($) =>
      seq(
        field("from", $._term),
        alias(anyCase("to"), "to"),
        field("to", $._term),
        optional(seq(alias(anyCase("step"), "step"), field("step", $._term))),
      ),
    _term: ($) => choice($.integer, $.name),

    // Of two tokens that match the same text the earlier wins, so `name` comes last.
    _for: () => anyCase("for"),
    integer: () => /[+-]?\d+/,
    name: () => new RegExp(`[^${SPACES}\\r\\n<>\\[\\],.'#]+`),
    literal: () => /'([^'\r\n]|'')*'/,
    comment: () => /#[^\r\n]*/,
  },
});
