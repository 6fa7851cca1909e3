const { form, scannedGrammar } = require("../common/sexpr");

module.exports = scannedGrammar("symp", {
  _form: ($) => choice($.program, $.function, $.parameters, $.result, $.constant, $.alias, $.file, $._term),

  program: ($) => form("SYMP", [], $._form),
  function: ($) => form("FUNCTION", [field("name", $._term)], $._form),
  parameters: ($) => form("PARAMS", [], $._term),
  result: ($) => form("RESULT", [], $._term),
  constant: ($) => form("CONSTANT", [field("name", $._term), field("value", $._term)], $._term),
  alias: ($) => form("ALIAS", [field("name", $._term)], $._form),
  file: ($) => form("FILE", [field("path", $._term)], $._term),

  _term: ($) => choice($.call, $.list, $._bare_atom, $.quoted_atom, $.string),
  call: ($) => form("CALL", [field("function", $._term)], field("argument", $._term)),
});
