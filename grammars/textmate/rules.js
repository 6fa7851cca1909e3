// The pieces that the TextMate grammars are made of. Scopes lack the language's suffix, which generate.js adds.

const { raw } = String;

/** A regular expression for any of the space-separated `words`. */
function anyOf(words) {
  return `(?:${words.trim().replace(/[*+?]/g, "\\$&").split(/\s+/).join("|")})`;
}

/** Scopes for the groups of a match, from the first on. A scope may be a whole rule, or null. */
function captures(...scopes) {
  const entries = scopes.map((scope, i) => [i + 1, typeof scope === "string" ? { name: scope } : scope]);
  return Object.fromEntries(entries.filter(([, rule]) => rule));
}

const parentheses = [
  { match: raw`\(`, name: "punctuation.section.parens.begin" },
  { match: raw`\)`, name: "punctuation.section.parens.end" },
];

/** The labels of examples, for the inside of a comment. */
const exampleLabels = [{ match: raw`(?i)\b(?:input|output|error):(?=\s*` + "`)", name: "keyword.other.documentation" }];

/** A comment that `match` covers whole. */
function comment(kind, match) {
  return { match, name: `comment.${kind}`, captures: { 0: { patterns: exampleLabels } } };
}

/** A text in quotes on one line. JSON's escapes are good in it, and any in `moreEscapes`. */
function quoted(quote, moreEscapes = "") {
  return {
    name: quote === '"' ? "string.quoted.double" : "string.quoted.single",
    begin: quote,
    end: `${quote}|$`,
    patterns: [
      { match: raw`\\(?:["\\/bfnrt${moreEscapes}]|u\h{4})`, name: "constant.character.escape" },
      { match: raw`\\.`, name: "invalid.illegal.escape" },
    ],
  };
}

/**
 * A fence of `mark`s. Its end depends on the indentation of its first line, so the match starts with that line, and
 * hands what stands before the fence, a row of `token`s, to the rules named `inline`.
 */
function fence(mark, token, inline) {
  const scope = mark === "/" ? "comment.block.fenced" : "string.quoted.fenced";
  const run = `${mark}(?:${mark}${mark})+`;
  return {
    begin: raw`^(?=.*${mark}{3}\s*$)([ \t]*+)((?>${token})*?)(?<!${mark})(${run})(?=\s*$)`,
    end: raw`^\1(\3)(?!${mark})`,
    beginCaptures: captures(null, { patterns: [{ include: inline }] }, scope),
    endCaptures: captures(scope),
    contentName: scope,
    patterns: mark === "/" ? exampleLabels : [],
  };
}

const inQuotes = (quote) => raw`${quote}(?:[^${quote}\\]|\\.)*+${quote}`;
const slashToken = `[^"/]|${inQuotes('"')}|/[^/]*+/`;
// A quote opens a text only at the start of a token. Further on it is part of the atom.
const cStyleLetter = raw`(?:[^\s()"'/]|/(?![/*])|(?<=[^\s()])["'])`;
const cStyleToken = raw`[\s()]|${inQuotes('"')}|${inQuotes("'")}|/\*.*?\*/|${cStyleLetter}++`;

// A reader has the pattern of one character of a bare atom, its fences, and the rules for comments and quotes.

const slashReader = {
  letter: raw`[^\s()"/]`,
  fences: (inline) => [fence("/", slashToken, inline), fence('"', slashToken, inline)],
  tokens: [comment("block", "/[^/]*(?:/|$)"), quoted('"')],
};

const cStyleReader = {
  letter: cStyleLetter,
  fences: (inline) => [fence('"', cStyleToken, inline), fence("'", cStyleToken, inline)],
  tokens: [
    comment("line.double-slash", "//.*"),
    { name: "comment.block", begin: raw`/\*`, end: raw`\*/`, patterns: exampleLabels },
    quoted('"', "'"),
    quoted("'", "'"),
  ],
};

/** Makes the rules for a reader's bare atoms. */
function atoms({ letter }) {
  const whole = (words) => `${anyOf(words)}(?!${letter})`;
  return {
    /** The words, wherever they stand: a list may have its "(" on the line before. */
    words: (words, name) => ({ match: whole(words), name }),
    /** A keyword and the name after it. */
    naming: (words, keywordScope, nameScope) => ({
      match: raw`(${whole(words)})(?:\s+(${letter}+))?`,
      captures: captures(keywordScope, nameScope),
    }),
    /** A keyword and all the names after it on its line. */
    declaring: (words, keywordScope, nameScope) => ({
      match: raw`(${whole(words)})((?:\s|${letter})*+)`,
      captures: captures(keywordScope, { patterns: [{ match: raw`\S+`, name: nameScope }] }),
    }),
    /** The first atom of a list. */
    head: (name) => ({ match: raw`(?<=\()${letter}+`, name }),
    /** Any other atom. It comes last, and keeps the other rules from matching inside one. */
    other: { match: `${letter}+` },
  };
}

/** The repository entries for a reader: `name` for whole lines, and `name`-inline for all but fences. */
function readerEntries(name, reader, rules) {
  const inline = `#${name}-inline`;
  return {
    [name]: { patterns: [...reader.fences(inline), { include: inline }] },
    [`${name}-inline`]: { patterns: [...reader.tokens, ...parentheses, ...rules] },
  };
}

module.exports = { anyOf, atoms, captures, comment, cStyleReader, parentheses, quoted, readerEntries, slashReader };
