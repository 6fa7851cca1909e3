const { BLANKS, form, list } = require("../common/sexpr");

module.exports = grammar({
  name: "symploke",
  extras: ($) => [new RegExp(`[${BLANKS}]`), $.comment],
  word: ($) => $.symbol,
  rules: {
    source_file: ($) => repeat($._expression),

    _expression: ($) => choice($.definition, $.macro, $.lambda, $.let, $.list, $._atom, $._quotation),
    definition: ($) =>
      form(
        choice("define", "defconst"),
        [choice(field("name", choice($._atom, $._quotation)), $.signature)],
        field("body", $._expression),
      ),
    macro: ($) => form("defmacro", [field("name", $._datum), $._parameters], field("body", $._expression)),
    lambda: ($) => form("lambda", [$._parameters], field("body", $._expression)),
    let: ($) => form(choice("let", "let*"), [choice($.bindings, $._atom, $._quotation)], field("body", $._expression)),
    list: ($) => list($._expression),

    signature: ($) => seq("(", optional(seq(field("name", $._datum), repeat(field("parameter", $._datum)))), ")"),
    _parameters: ($) => choice($.parameters, field("rest", $._atom), $._quotation),
    parameters: ($) => seq("(", repeat($._datum), ")"),
    bindings: ($) => seq("(", repeat(choice($.binding, $._atom, $._quotation)), ")"),
    binding: ($) => seq("(", optional(seq(field("name", $._datum), repeat(field("value", $._expression)))), ")"),

    // A quoted list is `data`, whatever it starts with. A template is mostly code, so it is read as code.
    _quotation: ($) => choice($.quote, $.quasiquote, $.unquote, $.unquote_splicing),
    quote: ($) => seq("'", $._datum),
    quasiquote: ($) => seq("`", $._expression),
    unquote: ($) => seq(",", $._expression),
    unquote_splicing: ($) => seq(",@", $._expression),
    _datum: ($) => choice($.data, $._atom, $._quotation),
    data: ($) => seq("(", repeat($._datum), ")"),

    // Of two tokens that match the same text the earlier wins, so `symbol` comes last.
    _atom: ($) => choice($.integer, $.float, $.boolean, $.string, $.dot, $.symbol),
    integer: () => /[+-]?\d+/,
    float: () => /[+-]?((\d+\.\d*|\.\d+)([eE][+-]?\d+)?|\d+[eE][+-]?\d+)/,
    boolean: () => /#[tf]/,
    string: () => /"([^"\\\r\n]|\\[^\r\n])*"/,
    dot: () => ".",
    symbol: () => new RegExp(`[^${BLANKS}()"';\`,]+`),
    comment: () => /;[^\r\n]*/,
  },
});
