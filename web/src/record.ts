// A session as data: what is shown, what is still to be played, and how the engine got where it is.

import type { Change, Output, Statement, Step } from "./protocol";

export interface Ran extends Statement {
  outputs: Output[];
  /** A `quit` has `ended` its input, and would end a script too. */
  state: "running" | "done" | "failed" | "ended";
  seconds: number;
}

/** A `notice` is the page's own remark, and no part of the script. */
export type Entry = Ran | { narration: string; isTitle?: boolean } | { notice: string };

export interface Playing {
  /** A lesson shows one statement ahead, and a link all of them. */
  source: "lesson" | "link";
  steps: Step[];
  total: number;
}

export interface SessionRecord {
  id: string;
  entries: Entry[];
  playing: Playing | null;
  changes: Change[];
  timeout: number | null;
}

export function emptyRecord(): SessionRecord {
  const id = Date.now().toString(36) + Math.random().toString(36).slice(2);
  return { id, entries: [], playing: null, changes: [], timeout: null };
}

export function isStatement(step: Step | Entry): step is Statement {
  return "statement" in step;
}

export function titleOf({ entries, playing }: SessionRecord): string {
  const first = [...entries.filter((entry) => "narration" in entry || "state" in entry), ...(playing?.steps ?? [])][0];
  return first ? (isStatement(first) ? first.statement : first.narration).slice(0, 80) : "Untitled";
}

export function scriptOf(steps: Step[]): string {
  const written = (step: Step, index: number): string => {
    if (!isStatement(step)) return (index > 0 ? "\n" : "") + step.narration.replace(/^/gm, "# ");
    // At the start of a line, a plus sign would be taken for a stray continuation.
    return (/^[+＋]/.test(step.statement) ? "\n" : "") + step.statement;
  };
  return steps.map((step, index) => written(step, index) + "\n").join("");
}

/** The narration, and the statements that succeeded. */
export function keptSteps({ entries }: SessionRecord): Step[] {
  return entries.filter((entry) => "narration" in entry || ("state" in entry && entry.state === "done")) as Step[];
}
