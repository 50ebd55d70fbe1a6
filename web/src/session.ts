// Runs statements in the engine, one after another, and keeps what they give.

import { describe, showActivity } from "./activity";
import type { Build } from "./build";
import { count } from "./dom";
import { Engine } from "./engine";
import { Ended, failure, type Statement, type Step } from "./protocol";
import { isStatement, type Ran, type SessionRecord } from "./record";
import { saveCheckpoint, saveRecord, type Stored } from "./store";
import { type OpenEntry, reveal, Transcript } from "./transcript";

/** A statement that has run this long is stored as it stands, with all before it. */
const UNSAVED_MILLISECONDS = 500;

export class Session {
  readonly record: SessionRecord;
  readonly engine: Engine;
  readonly transcript: Transcript;
  #stop = new AbortController();
  #queue: Promise<unknown> = Promise.resolve();
  #waiting = 0;
  #isLoading = true;
  #hasWarned = false;

  constructor(build: Promise<Build>, { record, checkpoint }: Stored) {
    for (const entry of record.entries) {
      if (!("state" in entry) || entry.state !== "running") continue;
      entry.state = "failed";
      entry.outputs.push({ event: "failure", failure: failure("interrupted, as the page was left") });
    }
    this.record = record;
    this.transcript = new Transcript(record.entries);
    this.engine = new Engine(
      build,
      { changes: record.changes, checkpoint, timeout: record.timeout },
      {
        copied: (made): void => void saveCheckpoint(record.id, made),
        lost: ({ text }): void => {
          this.notify(`As the session was restored, this failed and was dropped: ${text.slice(0, 200)}`);
        },
      },
    );
    build.then(
      () => (this.#isLoading = false),
      () => undefined,
    );
  }

  get isBusy(): boolean {
    return this.#waiting > 0;
  }

  /** Runs `job` after those before it. Stop aborts the signal of every job that is then running or waiting. */
  inTurn(job: (stop: AbortSignal) => Promise<void>): void {
    this.#waiting += 1;
    const done = this.#queue.then(job.bind(null, this.#stop.signal)).finally(() => {
      this.#waiting -= 1;
      this.save();
    });
    this.#queue = done.catch(reportError);
  }

  /** Runs what was typed, up to the first failure. */
  submit(steps: Step[]): void {
    this.inTurn(async (stop) => {
      let left = steps.filter(isStatement).length;
      for (const step of steps) {
        if (stop.aborted) break;
        if (!isStatement(step)) {
          reveal(this.transcript.add(step));
          continue;
        }
        left -= 1;
        if (!(await this.run(step, stop)).goesOn) break;
      }
      if (left > 0) this.notify(`${count(left, "statement")} after that did not run.`);
    });
  }

  /** Only for a job that has its turn. */
  async run(statement: Statement, stop: AbortSignal): Promise<{ goesOn: boolean; drawn: HTMLElement }> {
    const entry = this.transcript.open(statement);
    const keeping = setTimeout(this.save.bind(this), UNSAVED_MILLISECONDS);
    reveal(entry.drawn);
    const state = await this.#compute(statement, stop, entry);
    clearTimeout(keeping);
    entry.close(state);
    reveal(entry.drawn);
    if (state === "ended") this.notify("There is nothing to quit here. The Session menu starts a new one.");
    return { goesOn: state === "done", drawn: entry.drawn };
  }

  async #compute({ statement, follows }: Statement, stop: AbortSignal, entry: OpenEntry): Promise<Ran["state"]> {
    let phase = "computing";
    const hideActivity = showActivity(() => {
      if (this.#isLoading) return "loading the engine";
      return this.engine.isRestoring ? "restoring the session" : `${phase} · ${entry.seconds.toFixed(1)} s`;
    });
    try {
      const { succeeded, quit } = await this.engine.run(statement, follows, stop, (event) => {
        if (event.event === "status") phase = describe(event);
        else entry.add(event);
      });
      return quit ? "ended" : succeeded ? "done" : "failed";
    } catch (error) {
      const cause =
        error instanceof Ended ? error.failure : failure(`the engine could not be loaded: ${String(error)}`);
      entry.add({ event: "failure", failure: cause });
      return "failed";
    } finally {
      hideActivity();
    }
  }

  stop(): void {
    this.#stop.abort();
    this.#stop = new AbortController();
  }

  notify(notice: string): void {
    this.transcript.add({ notice }).scrollIntoView({ block: "nearest" });
  }

  save(): void {
    if (this.record.entries.every((entry) => "notice" in entry) && !this.record.playing) return;
    this.record.timeout = this.engine.past.timeout;
    saveRecord(this.record).catch(() => {
      if (!this.#hasWarned)
        this.notify("This browser does not let the page store the session, so a reload would lose it.");
      this.#hasWarned = true;
    });
  }

  close(): void {
    this.stop();
    this.engine.close();
  }
}
