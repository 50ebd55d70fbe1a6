// Builds the page into web/dist, installing what it needs.
//
//   node web/build.js                 the optimized engine, which takes some minutes
//   node web/build.js --draft         an unoptimized one, for work on the page
//   node web/build.js --engine FILE   a module that is already compiled

import { execSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";

import { compileEngine } from "./tools/engine.js";

const here = import.meta.dirname;
const { values } = parseArgs({ options: { draft: { type: "boolean" }, engine: { type: "string" } } });

const installed = join(here, "node_modules/.package-lock.json");
if (!existsSync(installed) || statSync(installed).mtimeMs < statSync(join(here, "package-lock.json")).mtimeMs) {
  execSync("npm ci", { cwd: here, stdio: "inherit" });
}

const { assemble } = await import("./tools/assemble.js");
const engine = values.engine ?? compileEngine(values.draft ? "page-draft" : "page");
const bytes = await assemble(engine, join(here, "dist"), values.draft ?? false);
console.log(`Built ${join(here, "dist")}. Its engine takes ${(bytes / 1e6).toFixed(2)} MB.`);
