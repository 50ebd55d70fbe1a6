// What the engine is asked, and what it says. Its side is `src/page` and `src/render/page.rs`.

/** Words, or input syntax that may come with its LaTeX. */
export type Run = string | { code: string; latex?: string };

export type Block =
  | { type: "prose" | "heading" | "note"; runs: Run[] }
  | { type: "formula"; lines: { code: string; latex: string; remark: string }[] }
  | { type: "arrays"; latex: string[]; text: string }
  | { type: "table"; rows: Run[][][] }
  | { type: "picture"; svg: string }
  | { type: "example" | "verbatim"; text: string };

export interface Result {
  kind: string;
  plain: string;
  /** A heading starts each but the first. */
  sections: Block[][];
}

export interface Failure {
  message: Run[];
  hint: Run[] | null;
  place: { before: string; marked: string; after: string; file: string | null } | null;
}

/** What stands under a statement. */
export type Output =
  | { event: "result"; result: Result }
  | { event: "print"; text: string }
  | { event: "file"; name: string; contents: string }
  | { event: "failure"; failure: Failure };

export interface Status {
  event: "status";
  phase: string;
  done: number;
  total: number | null;
  /** The step that a loop has reached, and their number. */
  step: [number, number] | null;
}

/** After `dying`, the module traps. */
export type EngineEvent = Output | Status | { event: "dying"; failure: Failure };

export interface Statement {
  statement: string;
  /** Whether another statement stood on the line above. */
  follows: boolean;
  colours: [className: string, text: string][];
}

export type Step = Statement | { narration: string };

export interface Assistance {
  /** The end of the input that a candidate replaces. */
  typed: string;
  candidates: string[];
  usage: string | null;
}

export interface Lesson {
  name: string;
  title: string;
  script: string;
}

/** The requests that change a session. */
export type Change = { ask: "run"; text: string; follows: boolean } | { ask: "shelve"; name: string; text: string };

export type Request = Change | { ask: "split" | "assist" | "json"; text: string } | { ask: "lessons" };

export interface Answers {
  run: { succeeded: boolean; quit: boolean; timeout: number | null };
  shelve: null;
  split: { steps: Step[]; complete: boolean };
  assist: Assistance;
  lessons: Lesson[];
  json: Record<string, unknown>[];
}

/** The module's memory above its stack, which is all of a session. */
export type Image = Uint8Array<ArrayBuffer>;

export type ToWorker = { module: WebAssembly.Module; image: Image | null } | { request: Request } | { copy: true };

export type FromWorker = { event: Output | Status } | { answer: unknown; bytes: number } | { died: Failure };

/** A sentence in which backticks quote input. */
export function quoting(text: string): Run[] {
  return text.split("`").map((part, i) => (i % 2 ? { code: part } : part));
}

export function failure(message: string, hint?: string): Failure {
  return { message: quoting(message), hint: hint ? quoting(hint) : null, place: null };
}

/** Work that ended without an answer, and took the module's state with it. */
export class Ended extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message.map((run) => (typeof run === "string" ? run : run.code)).join(""));
  }
}
