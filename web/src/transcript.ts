// The entries of a session, kept the same in its record and on the screen.

import { byId } from "./dom";
import { drawEntry, drawOutput, mark } from "./entries";
import type { Output, Statement } from "./protocol";
import type { Entry, Ran } from "./record";

/** As on a terminal, only the end of a flood of printing is kept. In characters. */
const MOST_PRINTED = 100_000;

const paper = byId("paper", HTMLElement);
const welcome = byId("welcome", HTMLElement);

function lastLines(text: string): string {
  if (text.length <= MOST_PRINTED) return text;
  const end = text.slice(-MOST_PRINTED);
  return `(earlier lines are left out)\n${end.slice(end.indexOf("\n") + 1)}`;
}

/** A statement that is running. */
export class OpenEntry {
  readonly #started = performance.now();

  constructor(
    private readonly entry: Ran,
    readonly drawn: HTMLElement,
  ) {}

  get seconds(): number {
    return (performance.now() - this.#started) / 1000;
  }

  add(output: Output): void {
    const last = this.entry.outputs.at(-1);
    if (output.event === "print" && last?.event === "print") {
      last.text = lastLines(`${last.text}\n${output.text}`);
      this.drawn.lastChild?.replaceWith(drawOutput(last));
    } else {
      this.entry.outputs.push(output);
      this.drawn.append(drawOutput(output));
    }
  }

  close(state: Ran["state"]): void {
    this.entry.state = state;
    this.entry.seconds = this.seconds;
    mark(this.drawn, this.entry);
  }
}

export class Transcript {
  /** Each session has a list of its own, so that one that is ending cannot write into the next. */
  readonly #list = byId("transcript", HTMLElement).cloneNode() as HTMLElement;

  constructor(private readonly entries: Entry[]) {
    for (const entry of entries) this.#list.append(drawEntry(entry));
    byId("transcript", HTMLElement).replaceWith(this.#list);
    welcome.hidden = entries.length > 0;
    paper.scrollTop = entries.length > 0 ? paper.scrollHeight : 0;
  }

  add(entry: Entry): HTMLElement {
    this.entries.push(entry);
    if (this.#list.isConnected) welcome.hidden = true;
    return this.#list.appendChild(drawEntry(entry));
  }

  open(statement: Statement): OpenEntry {
    const entry: Ran = { ...statement, outputs: [], state: "running", seconds: 0 };
    return new OpenEntry(entry, this.add(entry));
  }
}

/** Scrolls to the end, but not past the top of `first`. */
export function reveal(first: Element): void {
  const MARGIN = 12;
  if (first.isConnected)
    paper.scrollTop += first.getBoundingClientRect().top - paper.getBoundingClientRect().top - MARGIN;
}
