// Sets the blocks of a result.

import katex from "katex";

import { button, byId, type Child, element } from "./dom";
import type { Block, Run } from "./protocol";

/** The event that offers an example's text to the prompt. */
export const EXAMPLE_CHOSEN = "example";

/** What KaTeX cannot set is shown as it would be typed. */
function typeset(latex: string, code: string): HTMLElement {
  const holder = element("span");
  try {
    const macros = { "\\arraystretch": "1.25" };
    katex.render(latex, holder, { throwOnError: true, trust: false, strict: "ignore", maxExpand: Infinity, macros });
    return holder;
  } catch {
    return element("code", "untypeset", [code]);
  }
}

export function sentence(runs: Run[]): Child[] {
  return runs.map((run) => {
    if (typeof run === "string") return run;
    return run.latex ? typeset(run.latex, run.code) : element("code", "", [run.code]);
  });
}

/** KaTeX breaks lines at operators. This lets it also break after a comma, between factors and in a long number. */
function breakable(latex: string): string {
  return latex.replace(/(?<!\\),|\)(?= *\()|\d{20}(?=\d{10})/g, "$&\\allowbreak ");
}

function formulaLine({ code, latex, remark }: { code: string; latex: string; remark: string }): HTMLElement {
  const sign = code.endsWith("*") ? "\\,\\times" : "";
  const line = element("div", code.startsWith(" ") ? "indented" : "", [typeset(breakable(latex) + sign, code)]);
  if (remark) line.append(element("span", "remark", [remark]));
  return line;
}

function tableRow(cells: Run[][]): HTMLElement {
  return element(
    "tr",
    "",
    cells.map((cell) => element("td", "", sentence(cell))),
  );
}

/** As an image, in which no script could run. */
function picture(svg: string): HTMLElement {
  const image = element("img", "picture");
  const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  image.alt = drawing.querySelector("title")?.textContent ?? "A plot";
  // With its size known at once, the page can scroll to the right place.
  const [width, height] = [Number(drawing.getAttribute("width")), Number(drawing.getAttribute("height"))];
  image.style.setProperty("--width", width.toString());
  image.style.setProperty("--ratio", (width / height).toString());
  const holder = button("zoom", [image], () => {
    const dialog = byId("picture-dialog", HTMLDialogElement);
    dialog.replaceChildren(image.cloneNode());
    dialog.showModal();
  });
  holder.title = "Enlarge";
  return holder;
}

function example(text: string): HTMLElement {
  const made = button("example", [text], () => {
    made.dispatchEvent(new CustomEvent(EXAMPLE_CHOSEN, { bubbles: true, detail: text }));
  });
  made.title = "Put this at the prompt";
  return made;
}

export function setBlock(block: Block): HTMLElement {
  switch (block.type) {
    case "prose":
    case "note":
      return element("p", block.type, sentence(block.runs));
    case "heading":
      return element("h3", "", sentence(block.runs));
    case "formula":
      return element("div", "formula", block.lines.map(formulaLine));
    case "arrays":
      return element(
        "div",
        "arrays",
        block.latex.map((latex) => element("div", "", [typeset(latex, block.text)])),
      );
    case "table":
      return element("table", "", block.rows.map(tableRow));
    case "picture":
      return picture(block.svg);
    case "example":
      return example(block.text);
    case "verbatim":
      return element("pre", "", [block.text]);
  }
}
