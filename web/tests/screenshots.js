// Usage: node web/tests/screenshots.js FOLDER
// Pictures of the page on a desktop, a phone and a projector, to be looked at. `page.png` is the README's.

import { join } from "node:path";

import { linkOf, openSite, PHONE } from "./browser.js";

const SCREENS = {
  desktop: {},
  dark: { colorScheme: "dark" },
  phone: PHONE,
  projector: { viewport: { width: 1280, height: 720 } },
};

const site = await openSite();

async function shoot({ page }, name) {
  await page.evaluate(() => document.fonts.ready);
  await page.screenshot({ path: join(process.argv[2], `${name}.png`) });
}

for (const [screen, options] of Object.entries(SCREENS)) {
  const visitor = await site.visit(site.url, options);
  const { page } = visitor;
  if (screen === "projector") await page.click("#projector");
  await page.locator("#welcome .lessons li").first().waitFor();
  await shoot(visitor, `${screen}-welcome`);
  await visitor.run("field K = Q[x1,x2]/<x1^2+1, x2^2+x1>");
  await visitor.run("factor y^3 + (x1*x2 - 2*x1 - x2)*y^2 + (x1*x2 + 2*x2 - 2)*y + x1 - x1*x2");
  await visitor.run("matrix x1 + x2/2");
  await visitor.run("factor y^2 + x1x2");
  await visitor.input.fill("char");
  await shoot(visitor, `${screen}-session`);
  await visitor.input.fill("");
  await page.goto(`${site.url}#lesson=lucky-and-unlucky`);
  await page.locator("#player:not([hidden])").waitFor();
  for (let step = 1; step <= 12; step++) {
    await visitor.nextEntry(() => page.click("#next"));
    if ([4, 12].includes(step)) await shoot(visitor, `${screen}-lesson-${step}`);
  }
  await page.goto(linkOf(site.url, "# A circle and a hyperbola\nS = solve x^2 + y^2 = 4, x*y = 1\nplot S\n"));
  await page.locator("#preview:not([hidden])").waitFor();
  await shoot(visitor, `${screen}-link`);
}

const visitor = await site.visit(site.url, { viewport: { width: 960, height: 660 }, deviceScaleFactor: 1.5 });
await visitor.run("factor x^4 + 1 over Q(sqrt(2))");
await visitor.run("plot subfields Q(cbrt(2), zeta(3))");
await visitor.input.fill("galois ");
await visitor.page.locator("#offers .usage").waitFor();
await shoot(visitor, "page");
await site.close();
