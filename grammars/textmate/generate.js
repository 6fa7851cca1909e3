// Writes LANGUAGE.tmLanguage.json for each language.

const fs = require("node:fs");
const path = require("node:path");
const languages = require("./languages");

for (const [language, repository] of Object.entries(languages)) {
  const withSuffix = (key, value) => (key === "name" || key === "contentName" ? `${value}.${language}` : value);
  const grammar = {
    comment: "Generated from languages.js by make generate. Do not edit.",
    scopeName: `source.${language}`,
    patterns: [{ include: "#main" }],
    repository: repository(),
  };
  fs.writeFileSync(path.join(__dirname, `${language}.tmLanguage.json`), `${JSON.stringify(grammar, withSuffix, 1)}\n`);
}
