// Draws the entries of a transcript.

import { sentence, setBlock } from "./blocks";
import { button, type Child, download, element } from "./dom";
import { type Failure, type Output, quoting, type Result, type Statement, type Step } from "./protocol";
import { type Entry, isStatement, type Ran } from "./record";

/** A shorter time is not worth a mention, in seconds. */
const NOTICEABLE = 1;

export function coloured({ colours }: Statement): HTMLElement {
  return element(
    "pre",
    "input",
    colours.map(([name, text]) => (name ? element("span", name, [text]) : text)),
  );
}

function narration(text: string): Child[] {
  return sentence(quoting(text));
}

/** A step that has not been run. */
export function drawStep(step: Step): HTMLElement {
  return isStatement(step) ? coloured(step) : element("p", "narration", narration(step.narration));
}

function drawResult({ kind, plain, sections }: Result): HTMLElement {
  const rich = element(
    "div",
    "rich",
    sections.map((blocks) => element("section", "", blocks.map(setBlock))),
  );
  const text = element("pre", "plain");
  const show = (isPlain: boolean): void => {
    [rich.hidden, text.hidden, toggle.ariaPressed] = [isPlain, !isPlain, String(isPlain)];
    text.textContent = isPlain ? plain : "";
    if (isPlain) getSelection()?.selectAllChildren(text);
  };
  const toggle = button("toggle", ["text"], () => {
    show(!rich.hidden);
  });
  toggle.title = "Show as plain text, selected for copying";
  show(false);
  const result = element("div", "result", [rich, text, toggle]);
  result.dataset.kind = kind;
  return result;
}

function drawFailure({ message, hint, place }: Failure): HTMLElement {
  const parts: HTMLElement[] = [element("p", "", [element("strong", "", ["error: "]), ...sentence(message)])];
  if (place?.file) parts.push(element("p", "note", [`at ${place.file}`]));
  if (place) parts.push(element("pre", "", [place.before, element("mark", "", [place.marked || " "]), place.after]));
  if (hint) parts.push(element("p", "hint", [element("strong", "", ["hint: "]), ...sentence(hint)]));
  return element("div", "failure", parts);
}

function drawFile(name: string, contents: string): HTMLElement {
  const drawing = contents.startsWith("<svg") ? [setBlock({ type: "picture", svg: contents })] : [];
  return element("div", "", [...drawing, button("file", [`Download ${name}`], download.bind(null, name, contents))]);
}

export function drawOutput(output: Output): HTMLElement {
  switch (output.event) {
    case "result":
      return drawResult(output.result);
    case "print":
      return element("pre", "printed", [output.text]);
    case "failure":
      return drawFailure(output.failure);
    case "file":
      return drawFile(output.name, output.contents);
  }
}

/** Shows how a statement stands. */
export function mark(drawn: HTMLElement, { state, seconds }: Ran): void {
  drawn.dataset.state = state;
  if (seconds >= NOTICEABLE) drawn.append(element("p", "seconds", [`${seconds.toFixed(1)} s`]));
}

export function drawEntry(entry: Entry): HTMLElement {
  if ("notice" in entry) return element("p", "notice", [entry.notice]);
  if ("narration" in entry) return entry.isTitle ? element("h2", "", narration(entry.narration)) : drawStep(entry);
  const drawn = element("article", "", [coloured(entry), ...entry.outputs.map(drawOutput)]);
  mark(drawn, entry);
  return drawn;
}
