// Each language's repository of rules. Tokenizing starts at the entry named `main`.

const { anyOf, atoms, captures, comment, cStyleReader, parentheses, quoted, readerEntries, slashReader } = require("./rules");
const symlahKeywords = require("./symlah-keywords");

const { raw } = String;
const slashBuiltins = "CONSA HEADA TAILA CONSL HEADL TAILL PREPENDA PREPENDL";

function symbolverse() {
  // Backslashes belong to an atom only where more of it follows.
  const letter = raw`(?:[^\s()"/\\]|\\++(?=[^\s()"/]))`;
  const { words, declaring, other } = atoms({ letter });
  return readerEntries("main", slashReader, [
    { match: raw`\\+`, name: "keyword.operator.escape" },
    words("REWRITE RULE READ WRITE EXP", "keyword.control"),
    words("FETCH FILE", "keyword.control.import"),
    declaring("VAR", "keyword.control", "variable.parameter"),
    words(slashBuiltins, "support.function"),
    words("NIL", "constant.language"),
    { match: raw`(?<=\(|\(\\|\(\\\\)${letter}+`, name: "entity.name.function" },
    other,
  ]);
}

// A TextMate grammar cannot look past its line, so the first list that shows the dialect settles it for the rest of the
// file. Until then, comments of both dialects are taken for comments.
function symbolprose() {
  const shared = ({ words, naming }, start, end) => [
    {
      match: raw`(SOURCE|TARGET)\s+(${start}|${end})(?=[\s)])`,
      captures: captures("keyword.control", "constant.language"),
    },
    naming("SOURCE TARGET", "keyword.control", "entity.name.type.node"),
    words("GRAPH EDGE TEST", "keyword.control"),
  ];
  const slash = atoms(slashReader);
  const cStyle = atoms(cStyleReader);
  const restOfFile = (sign, include) => ({ begin: `(?=${sign})`, end: "(?!)", patterns: [{ include }] });
  const [, blockComment] = cStyleReader.tokens;
  return {
    main: {
      patterns: [
        ...slashReader.fences("#original-inline"),
        restOfFile(raw`SOURCE\s+BEGIN[\s)]|(?:INSTR|COMPUTE)[\s(]`, "#dialect-2025"),
        restOfFile(raw`SOURCE\s+begin[\s)]|(?:MID|VAR)[\s(]`, "#original"),
        comment("line.double-slash", "//.*"),
        { ...blockComment, begin: raw`/\*(?=.*\*/|[^/]*$)` },
        { include: "#original-inline" },
      ],
    },
    ...readerEntries("original", slashReader, [
      ...shared(slash, "begin", "end"),
      slash.words("MID HOLD", "keyword.control"),
      slash.declaring("VAR", "keyword.control", "variable.other"),
      slash.words(slashBuiltins, "support.function"),
      slash.words("NIL", "constant.language"),
      slash.words("<Params> <Result>", "variable.language"),
      { match: raw`<${slashReader.letter}+>(?!${slashReader.letter})`, name: "variable.other" },
      slash.other,
    ]),
    ...readerEntries("dialect-2025", cStyleReader, [
      ...shared(cStyle, "BEGIN", "END"),
      cStyle.words("COMPUTE INSTR ASGN", "keyword.control"),
      cStyle.naming("NAME", "keyword.control", "entity.name.function"),
      cStyle.naming("RUN", "support.function", "entity.name.function"),
      cStyle.words("PARAMS RESULT", "variable.language"),
      cStyle.other,
    ]),
  };
}

function symp() {
  const { words, naming, declaring, other } = atoms(cStyleReader);
  return readerEntries("main", cStyleReader, [
    words("SYMP RESULT IF", "keyword.control"),
    words("FILE", "keyword.control.import"),
    naming("FUNCTION", "storage.type.function", "entity.name.function"),
    naming("CONSTANT", "storage.type", "variable.other.constant"),
    naming("ALIAS", "keyword.control.import", "entity.name.namespace"),
    naming("CALL", "support.function", "entity.name.function"),
    declaring("PARAMS", "keyword.control", "variable.parameter"),
    words("EQ HEAD TAIL CONS ISATOM TOLIST TOATOM", "support.function"),
    words("true false", "constant.language"),
    other,
  ]);
}

function symploke() {
  const letter = "[^\\s()\";'`,]";
  const { words, naming, head, other } = atoms({ letter });
  const parameters = { patterns: [{ match: raw`\.(?!\S)`, name: "punctuation.separator" }, { match: raw`\S+`, name: "variable.parameter" }] };
  const names = raw`((?:\s|${letter})*+)`;
  const open = parentheses[0].name;
  const patterns = [
    comment("line.semicolon", ";.*"),
    quoted('"'),
    ...parentheses,
    { match: ",@|['`,]", name: "keyword.operator.quote" },
    {
      match: raw`(define)\s*(\()\s*(${letter}+)${names}`,
      captures: captures("storage.type", open, "entity.name.function", parameters),
    },
    {
      match: raw`(defmacro)\s+(${letter}+)(?:\s*(\()${names})?`,
      captures: captures("storage.type", "entity.name.function", open, parameters),
    },
    { match: raw`(lambda)\s*(\()${names}`, captures: captures("storage.type", open, parameters) },
    naming("define", "storage.type", "variable.other"),
    naming("defconst", "storage.type", "variable.other.constant"),
    words("lambda defmacro let let* letrec", "storage.type"),
    words("quote quasiquote if cond else and or begin set! when unless case do load", "keyword.control"),
    words("#t #f nil", "constant.language"),
    { match: raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?(?!${letter})`, name: "constant.numeric" },
    words(
      `+ - * / quotient mod = < > <= >= abs min max !
       cons car cdr list length append reverse map filter apply set-car! set-cdr!
       not eq? equal? null? pair? atom? number? string? symbol? function? type-of
       vector make-vector vector-ref vector-set! vector-length
       string-append string-length substring symbol->string string->symbol number->string
       eval gensym error display newline gc
       caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr
       caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr
       cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr
       list-ref list-tail last-pair list? member memq assoc assq
       for-each fold-left fold-right reduce sort iota list->vector vector->list
       zero? positive? negative? even? odd? integer? remainder modulo gcd expt sqrt
       floor ceiling round exact->inexact inexact->exact
       string=? string<? string->number eqv? procedure? boolean? vector? write`,
      "support.function",
    ),
    head("entity.name.function"),
    other,
  ];
  return { main: { patterns } };
}

function symlah() {
  const name = raw`[^\s<>\[\],.'#]+`;
  const literal = (scope) => ({
    name: scope,
    begin: "'",
    end: "'(?!')|$",
    patterns: [{ match: "''", name: "constant.character.escape" }],
  });
  const statement = (keywords, scope, patterns) => ({
    begin: raw`(<)\s*(?i:(${keywords})(?!${name}))`,
    end: "(>)|$",
    beginCaptures: captures("punctuation.section.statement.begin", scope),
    endCaptures: captures("punctuation.section.statement.end"),
    patterns: [...patterns, literal("string.quoted.single"), { include: "#index" }, { match: name, name: "variable.other" }],
  });
  const patterns = [
    comment("line.number-sign", "#.*"),
    statement(anyOf(symlahKeywords.control), "keyword.control", []),
    statement(anyOf(symlahKeywords.withPattern), "keyword.other", [{ ...literal("string.regexp"), begin: "'(?=s?/)" }]),
    statement(anyOf(symlahKeywords.other), "keyword.other", []),
    statement(`(?:${name})?`, null, []),
    { include: "#index" },
    { match: name, name: "entity.name.function.label" },
  ];
  const index = {
    begin: raw`\[`,
    end: raw`\]|(?=[<>])|$`,
    patterns: [
      { match: raw`(?i:to|step)(?!${name})`, name: "keyword.operator.word" },
      { match: raw`[+-]?\d+(?!${name})`, name: "constant.numeric" },
      { match: name, name: "variable.other" },
    ],
  };
  return { main: { patterns }, index };
}

function sexpr() {
  const { words, other } = atoms(slashReader);
  return readerEntries("main", slashReader, [words("NIL", "constant.language"), other]);
}

module.exports = { symbolverse, symbolprose, symp, symploke, symlah, sexpr };
