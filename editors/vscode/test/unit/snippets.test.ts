import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { test } from "node:test";
import { programLanguages } from "../../src/languages";
import { folderWith, symls } from "../support";

for (const language of programLanguages) {
  test(`the program snippet for ${language} is clean, and passes its example`, () => {
    const snippets = JSON.parse(fs.readFileSync(`snippets/${language}.json`, "utf8")) as {
      Program: { body: string[] };
    };
    const text = snippets.Program.body
      .join("\n")
      .replace(/\$\{\d:([^}]*)\}|\$0/g, "$1")
      .replaceAll("\\\\", "\\");
    const options = { cwd: folderWith({ [`new.${language}`]: text }), encoding: "utf8", stdio: "pipe" } as const;
    assert.doesNotMatch(execFileSync(symls, ["check"], options), /new\./);
    assert.match(execFileSync(symls, ["test"], options), /1 passed/);
  });
}
