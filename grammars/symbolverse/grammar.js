const { form, scannedGrammar } = require("../common/sexpr");

module.exports = scannedGrammar("symbolverse", {
  _form: ($) => choice($.rewrite, $.fetch, $.rule, $.variables, $.read, $.write, $.expression, $._term),

  rewrite: ($) => form("REWRITE", [], $._form),
  fetch: ($) => form(choice("FETCH", "FILE"), [field("path", $._term)], $._term),
  rule: ($) => form("RULE", [], $._form),
  variables: ($) => form("VAR", [], $._term),
  read: ($) => form("READ", [], $._form),
  write: ($) => form("WRITE", [], $._form),
  expression: ($) => form("EXP", [], $._term),

  _term: ($) => choice($.list, $._atom, $.escaped),
  _atom: ($) => choice($._bare_atom, $.quoted_atom),
  escaped: ($) => {
    const left = field("left", alias($._left_escape, $.escape));
    const right = field("right", alias($._right_escape, $.escape));
    return choice(seq(left, $._atom, optional(right)), seq($._atom, right));
  },
});
