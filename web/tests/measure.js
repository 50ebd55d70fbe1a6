// Usage: node web/tests/measure.js PROGRAM SCRIPT
// The bytes that a first answer takes, and the time of a script in the page against that of the program on one thread.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { openSite } from "./browser.js";

const RUNS = 9;
const SECONDS_TO_TYPE = 5;
const [program, script] = process.argv.slice(2);
const total = (objects) => objects.reduce((sum, { seconds }) => sum + 1000 * seconds, 0);

function nativeMilliseconds() {
  const lines = execFileSync(program, ["--threads", "1", "--json", script], { encoding: "utf8" });
  return total(
    lines
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  );
}

/** Each statement is timed by the engine's own `time`, in a new session. */
async function pageMilliseconds(visitor) {
  await visitor.page.click("#session");
  await visitor.page.click("#new");
  let sum = 0;
  for (const statement of readFileSync(script, "utf8").trim().split("\n")) {
    sum += 1000 * Number(/time: ([\d.]+) s/.exec(await visitor.answer(`time ${statement}`))[1]);
  }
  return sum;
}

const site = await openSite();
const visitor = await site.visit("about:blank");
const bodies = [];
visitor.page.on("response", (response) => response.url().startsWith(site.url) && bodies.push(response.body()));
await visitor.page.goto(site.url);
await visitor.run("factor x^2 - 1");
await visitor.page.evaluate(() => document.fonts.ready);
const sizes = (await Promise.all(bodies)).map((body) => Math.min(body.length, gzipSync(body).length));
console.log(`first answer: ${sizes.reduce((a, b) => a + b)} bytes in ${sizes.length} files, compressed`);
await visitor.page.waitForTimeout(SECONDS_TO_TYPE * 1000);
// They take turns, so that a busy machine slows both.
const runs = [];
while (runs.length < RUNS) runs.push({ program: nativeMilliseconds(), page: await pageMilliseconds(visitor) });
const medians = ["program", "page"].map((side) => {
  const times = runs.map((run) => run[side]);
  console.log(`${side}: ${times.map((time) => time.toFixed(0)).join(", ")} ms`);
  return times.sort((a, b) => a - b)[(RUNS - 1) / 2];
});
console.log(`By the medians, the page takes ${(medians[1] / medians[0]).toFixed(1)} times as long.`);
await site.close();
