// The page as its users meet it, in Chromium.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";

import { linkOf, openSite, PHONE, plainText } from "./browser.js";

const ENDLESS = "factor y^100000 + y + 1";
const MARKUP = `<img src=x onerror=alert(1)><script>alert(2)</script>`;

const site = await openSite();
after(() => site.close());

/** Each scenario is a new visitor's, who must meet no error and fetch nothing from elsewhere. */
function scenario(name, act, { address = site.url, ...options } = {}) {
  test(name, async () => {
    const visitor = await site.visit(address, options);
    try {
      await act(visitor, visitor.page);
      assert.deepEqual(visitor.problems, []);
    } finally {
      await visitor.page.context().close();
    }
  });
}

function inputBecomes(page, text) {
  return page.waitForFunction((wanted) => document.getElementById("input").value === wanted, text);
}

async function downloaded(page, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return readFile(await download.path(), "utf8");
}

async function stop(visitor, statement, act) {
  const entry = await visitor.nextEntry(async () => {
    await visitor.start(statement);
    await visitor.page.locator("#doing:visible", { hasText: / s$/ }).waitFor();
    await act();
  });
  assert.equal(await plainText(entry), "error: interrupted");
}

scenario("results are typeset, plots are drawn and errors point", async (visitor, page) => {
  const entry = await visitor.run("factor x^2 - 2 over Q(sqrt(2))");
  assert.match(await entry.locator(".formula annotation").textContent(), /\(x - \\sqrt\{2\}\)/);
  assert.equal(await plainText(entry), "(x - sqrt(2)) * (x + sqrt(2))\n# over Q(sqrt(2))");
  const plot = await visitor.run('plot x^2 + y^2 = 1 "circle.svg"');
  assert.ok(await plot.locator("img").evaluate((image) => image.decode().then(() => image.naturalWidth > 100)));
  assert.match(await downloaded(page, () => plot.locator(".file").click()), /^<svg /);
  const failed = await visitor.run("1 + gcd(y, 1/0); 5");
  assert.equal(await failed.locator("mark").textContent(), "0");
  assert.equal(await page.locator(".notice").textContent(), "1 statement after that did not run.");
});

scenario("the keyboard alone completes, continues, recalls and reaches the plain text", async (visitor, page) => {
  const { keyboard } = page;
  await keyboard.type("discr");
  await keyboard.press("Tab");
  await inputBecomes(page, "discriminant");
  await keyboard.type("(y^2 -\n");
  await inputBecomes(page, "discriminant(y^2 -\n  ");
  const entry = await visitor.nextEntry(() => keyboard.type("2)\n"));
  await keyboard.press("Shift+Tab");
  await keyboard.press("Enter");
  assert.equal(await entry.locator(".plain").textContent(), "8");
  await visitor.reload();
  await keyboard.press("ArrowUp");
  await inputBecomes(page, "discriminant(y^2 -\n  2)");
});

scenario("Stop, a timeout, a limit and a lack of memory all keep the session, even offline", async (visitor, page) => {
  await visitor.run("field K = Q[i]/<i^2 + 1>");
  await visitor.run("f = y + i");
  await page.context().setOffline(true);
  await stop(visitor, ENDLESS, () => page.click("#stop"));
  await stop(visitor, "for n in 1..1000 do for m in 1..100000 do print n*m end end", () =>
    page.keyboard.press("Escape"),
  );
  assert.equal(await visitor.answer("_^2"), "y^2 + 2*i*y - 1");
  await visitor.run("set degree 20");
  assert.match(await visitor.answer("divide(x^10, [x - y^10])"), /above the degree limit of 20/);
  await visitor.run("set degree 2000000000");
  assert.equal(await visitor.answer("factor y^1000000000 + y + 1"), "error: out of memory");
  await visitor.run("set timeout 0.5");
  assert.equal(await visitor.answer(ENDLESS), "error: timed out after 0.5 s");
  assert.equal(await visitor.answer("f*(y - i)"), "y^2 + 1");
});

scenario("recursion past the browser's stack keeps the session", async (visitor) => {
  await visitor.run("p(n) = p(n + 1)");
  await visitor.run("set nesting 100000");
  assert.match(await visitor.answer("p(0)"), /too deeply/);
  assert.match(await visitor.answer("vars"), /p/);
});

scenario("a reload keeps the session, and does not repeat long work", async (visitor, page) => {
  await visitor.run("first = 1");
  let length = 100;
  // Long enough for a copy of the memory to be made, on any machine.
  while (!(await (await visitor.run(`for n in 1..${(length *= 3)} do s = n^2 end`)).locator(".seconds").count()));
  await visitor.run("g = s + y");
  const stored = () =>
    page.evaluate(async () => {
      const [{ name }] = await indexedDB.databases();
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      return done((await done(indexedDB.open(name))).transaction("sessions").objectStore("sessions").getAllKeys());
    });
  assert.ok((await stored()).some((key) => key.startsWith("checkpoint")));
  const entries = await visitor.entries.count();
  await visitor.reload();
  assert.equal(await visitor.entries.count(), entries);
  assert.equal(await visitor.answer("g"), `y + ${length * length}`);
  await page.click("#session");
  await page.click("#new");
  assert.match(await visitor.answer("factor g"), /^error/);
  await page.click("#session");
  await page.locator("dialog .earlier button", { hasText: "first = 1" }).click();
  await page.locator("article", { hasText: "s + y" }).waitFor();
  assert.equal(await visitor.answer("degree g"), "1");
});

scenario("a session can be downloaded, loaded and shared", async (visitor, page) => {
  await visitor.run("# Gauss\nfield K = Q[i]/<i^2 + 1>");
  await visitor.run("1/0");
  await visitor.run("F = factor y² + 1 # two");
  await page.click("#session");
  const script = await downloaded(page, () => page.click("#download"));
  assert.equal(script, "# Gauss\nfield K = Q[i]/<i^2 + 1>\nF = factor y² + 1 # two\n");
  await page.click("#share");
  await page.locator("#address:visible").waitFor();
  const reader = await site.visit(await page.inputValue("#address"));
  await reader.page.locator("#preview .input", { hasText: "F = factor" }).waitFor();
  assert.equal(await reader.entries.count(), 0);
  await reader.page.click("#run-all");
  await reader.finished.nth(1).waitFor();
  assert.equal(await plainText(reader.finished.nth(1)), "F = (y - i) * (y + i)");
  await reader.page.click("#session");
  const [chooser] = await Promise.all([reader.page.waitForEvent("filechooser"), reader.page.click("#load-file")]);
  await reader.nextEntry(() =>
    chooser.setFiles({ name: "h.adj", mimeType: "text/plain", buffer: Buffer.from("h = F[1]") }),
  );
  assert.equal(await reader.answer("h"), "y - i");
  await reader.page.context().close();
});

scenario(
  "markup in a link stays text",
  async (visitor, page) => {
    await page.locator("#preview .narration").waitFor();
    assert.equal(await page.locator("#preview .narration").textContent(), MARKUP);
    await page.click("#run-all");
    await visitor.finished.nth(1).waitFor();
    assert.equal(await page.locator(".printed").textContent(), MARKUP);
    await visitor.reload();
    assert.equal(await page.locator("main img, main script").count(), 0);
  },
  { address: linkOf(site.url, `# ${MARKUP}\nprint "${MARKUP}"\n${MARKUP}`) },
);

scenario(
  "a damaged link says so, and a plain one is read",
  async (visitor, page) => {
    await page.locator(".notice", { hasText: "damaged" }).waitFor();
    await page.goto(`${site.url}#script=factor%20y^2+2*y+1`);
    assert.equal(await plainText(await visitor.nextEntry(() => page.click("#next"))), "(y + 1)^2");
  },
  { address: linkOf(site.url, "factor y^2 - 1").slice(0, -8) },
);

scenario(
  "a lesson plays step by step, with asides, through a reload",
  async (visitor, page) => {
    await page.locator("#transcript h2", { hasText: "A lucky and an unlucky r" }).waitFor();
    await visitor.nextEntry(() => page.keyboard.press("Enter"));
    assert.equal(await visitor.answer("i^2"), "-1");
    await visitor.reload();
    assert.equal(await page.textContent("#ahead"), "f = y^2 + 1");
    await visitor.nextEntry(() => page.keyboard.press("PageDown"));
    while (!(await page.textContent("#ahead")).startsWith("explain"))
      await visitor.nextEntry(() => page.click("#next"));
    const explanation = await visitor.nextEntry(() => page.click("#next"));
    assert.equal(await explanation.locator("section:visible").count(), 1);
    await page.click("#next");
    assert.equal(await explanation.locator("section:visible").count(), 2);
    await page.click("#run-all");
    await page.locator("#player").waitFor({ state: "hidden" });
    assert.equal(await page.locator("section[hidden]:not([id]), .failure, .untypeset").count(), 0);
  },
  { address: `${site.url}#lesson=3` },
);

scenario(
  "every starter works on a phone, and nothing is wider than its screen",
  async (visitor, page) => {
    await visitor.nextEntry(() => page.locator("#starters button").first().tap());
    for (const starter of (await page.locator("#starters code").allTextContents()).slice(1)) await visitor.run(starter);
    await visitor.run("(x + y + 1)^8");
    assert.equal(await page.locator(".failure, .untypeset").count(), 0);
    assert.ok(
      await page.evaluate(() =>
        [document.body, document.querySelector("main")].every((box) => box.scrollWidth <= innerWidth),
      ),
    );
    await visitor.input.fill("2");
    await page.locator("#keypad button", { hasText: "^" }).tap();
    await page.keyboard.type("5");
    assert.equal(await plainText(await visitor.nextEntry(() => page.tap("#run"))), "32");
  },
  PHONE,
);

scenario(
  "a host may unpack the engine on the way",
  async (visitor) => {
    assert.equal(await visitor.answer("6*7"), "42");
  },
  { address: site.url.replace("course", "encoded") },
);
