const { form, scannedGrammar } = require("../common/sexpr");

// One grammar serves both dialects: it has the keywords of both, and the scanner picks the file's reader.
module.exports = scannedGrammar("symbolprose", {
  _form: ($) =>
    choice(
      $.graph,
      $.compute,
      $.name,
      $.variables,
      $.edge,
      $.source,
      $.target,
      $.instructions,
      $.test,
      $.assignment,
      $._term,
    ),

  graph: ($) => form("GRAPH", [], $._form),
  compute: ($) => form("COMPUTE", [], $._form),
  name: ($) => form("NAME", [], $._term),
  variables: ($) => form("VAR", [], $._term),
  edge: ($) => form("EDGE", [], $._form),
  source: ($) => form("SOURCE", [], $._term),
  target: ($) => form("TARGET", [], $._term),
  instructions: ($) => form(choice("MID", "INSTR"), [], $._form),
  test: ($) => form("TEST", [field("left", $._term), field("right", $._term)], $._term),
  assignment: ($) => form(choice("HOLD", "ASGN"), [field("variable", $._term), field("value", $._term)], $._term),

  _term: ($) => choice($.run, $.list, $._bare_atom, $.quoted_atom, $.string),
  run: ($) => form("RUN", [field("graph", $._term), field("argument", $._term)], $._term),
});
