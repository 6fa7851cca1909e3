const js = require("@eslint/js");

const readonly = (names) => Object.fromEntries(names.split(" ").map((name) => [name, "readonly"]));

module.exports = [
  js.configs.recommended,
  { languageOptions: { sourceType: "commonjs", globals: readonly("__dirname process") } },
  {
    files: ["*/grammar.js", "common/*.js"],
    languageOptions: { globals: readonly("alias choice field grammar optional repeat seq") },
  },
];
