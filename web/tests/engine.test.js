// The 32-bit engine gives what the program gives. ADJOIN names the program.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { test } from "node:test";

import katex from "katex";

import { startEngine } from "./module.js";

const ROOT = join(import.meta.dirname, "../..");
const PROGRAM = resolve(process.env.ADJOIN ?? join(ROOT, "target/debug/adjoin"));

/** Where a word of 32 bits would not be enough. */
const WIDE = `field E = GF(4294967311); factor (y^4 + 3*y + 1)*(y + 4294967296)^2; order(3); roots y^2 - 4
field E = GF(2^61 - 1); factor y^6 - 5; field E = GF(2^127 - 1); factor y^4 + 1; factor (x + y + 1)*(x*y - 3)
field E = GF(2^40); order(a); factor y^3 + a*y + 1; field E = GF(65537^3); order(a); minpoly a^4294967297
use Q; [1, 2, 3][2^32 + 1]; coeff(y + 1, 2^32 + 1); y^(2^32 + 1); 1..2^32 + 1; cyclotomic(2^32 + 3)
field E = GF(2^(2^32 + 2)); root(2, 2^32 + 2); zeta(2^32 + 4); approx sqrt(2) digits 4294967299
permutation("(1 2 3)")^(2^32 + 1); ifactor 2^64 + 1; isprime 2^89 - 1; order(galois y^14 - y - 1)
set seed 1099511627776; explain factor y^2 + 1 over Q[i]/<i^2 + 1>`;

/** Times and caches differ from run to run. */
function comparable(objects) {
  const kept = ({ notes = [], ...rest }) => ({
    ...rest,
    seconds: 0,
    notes: notes.filter((note) => !note.startsWith("time:")),
  });
  return objects.filter(({ kind }) => kind !== "cache").map(kept);
}

function assertAgree(script) {
  const cwd = mkdtempSync(join(tmpdir(), "adjoin-"));
  const { stdout } = spawnSync(PROGRAM, ["--json", "--keep-going", "-e", script], {
    cwd,
    encoding: "utf8",
    maxBuffer: 1e9,
  });
  rmSync(cwd, { recursive: true });
  const expected = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  assert.deepEqual(comparable(startEngine().ask({ ask: "json", text: script })), comparable(expected));
}

const [{ commands }] = startEngine().ask({ ask: "json", text: "help" });

for (const name of readdirSync(join(ROOT, "sessions"))) {
  test(`sessions/${name}`, () => assertAgree(readFileSync(join(ROOT, "sessions", name), "utf8")));
}

test("numbers past 32 bits", () => assertAgree(WIDE));

test("the example of every command", () => {
  for (const { example } of commands) assertAgree(example.join("\n"));
});

test("KaTeX can set all that the examples and the lessons give", () => {
  const scripts = [
    ...commands.map(({ example }) => example.join("\n")),
    ...startEngine()
      .ask({ ask: "lessons" })
      .map(({ script }) => script),
  ];
  const formulas = new Set();
  const collect = (key, value) => {
    if (key === "latex") for (const latex of [value].flat()) formulas.add(latex);
    return value;
  };
  for (const text of scripts) {
    const engine = startEngine((event) => JSON.stringify(event, collect));
    for (const { statement, follows } of engine.ask({ ask: "split", text }).steps) {
      if (statement) engine.ask({ ask: "run", text: statement, follows });
    }
  }
  assert.ok(formulas.size > 300);
  for (const latex of formulas) katex.renderToString(latex, { strict: "ignore" });
});
