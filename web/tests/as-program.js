#!/usr/bin/env node
// Stands in for `adjoin --json FILE`, so that what tests the program can test the 32-bit build.

import { readFileSync } from "node:fs";

import { startEngine } from "./module.js";

let objects;
try {
  objects = startEngine().ask({ ask: "json", text: readFileSync(process.argv.at(-1), "utf8") });
} catch (ended) {
  objects = [{ kind: "error", text: ended.message }];
}
const failed = objects.findIndex(({ kind }) => kind === "error");
for (const object of failed < 0 ? objects : objects.slice(0, failed + 1)) console.log(JSON.stringify(object));
process.exitCode = failed < 0 ? 0 : 1;
