import assert from "node:assert/strict";
import * as path from "node:path";
import { test } from "node:test";
import { type Environment, locateServer } from "../../src/locate";
import { folderWith } from "../support";

const program = "#!/bin/sh\n";
const root = folderWith({
  "extension/bin/symls": program,
  "home/own": program,
  "path/symls": program,
  "path/nightly": program,
  "workspace/tools/symls": program,
  "workspace/symls": program,
  "unrunnable/symls": "text",
});
const at = (name: string) => path.join(root, name);
const usual: Environment = {
  trusted: true,
  workspaceFolder: at("workspace"),
  extensionFolder: at("extension"),
  home: at("home"),
  searchPath: [path.relative(".", at("workspace")), at("unrunnable"), at("path")].join(path.delimiter),
};

const cases: [string, Partial<Environment>, string | RegExp][] = [
  ["the extension's own comes before the PATH", {}, "extension/bin/symls"],
  ["the PATH, less its relative entries", { extensionFolder: root }, "path/symls"],
  ["none at all", { extensionFolder: root, searchPath: "" }, /Cannot find symls.*symls\.server\.path/],
  ["a setting below the home", { userSetting: "~/own" }, "home/own"],
  ["a setting that is a bare name", { userSetting: "nightly" }, "path/nightly"],
  ["a wrong setting is not passed over", { userSetting: at("missing") }, /missing", but there is no such program/],
  ["a setting that is a folder", { userSetting: at("home") }, /no such program/],
  [
    "a trusted workspace's setting",
    { userSetting: "~/own", workspaceSetting: "${workspaceFolder}/tools/symls" },
    "workspace/tools/symls",
  ],
  ["a workspace can clear the user's setting", { userSetting: "~/own", workspaceSetting: "" }, "extension/bin/symls"],
  [
    "an untrusted workspace's setting",
    { trusted: false, workspaceSetting: at("workspace/symls") },
    "extension/bin/symls",
  ],
  [
    "the user's setting in an untrusted workspace",
    { trusted: false, userSetting: "~/own", workspaceSetting: "./symls" },
    "home/own",
  ],
  [
    "the user's relative setting in an untrusted workspace",
    { trusted: false, userSetting: "./symls" },
    /no such program/,
  ],
];

for (const [name, changes, want] of cases) {
  test(`finding the server: ${name}`, () => {
    const locate = () => locateServer({ ...usual, ...changes });
    if (typeof want === "string") {
      assert.equal(locate(), at(want));
    } else {
      assert.throws(locate, want);
    }
  });
}
