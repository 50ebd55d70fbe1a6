// A session that outlives its workers. Only ending a worker stops a computation, so the next one is brought back to
// the same state: from the last copy of the engine's memory, and by repeating the few changes made since.

import type { Build } from "./build";
import { Channel, type Listener } from "./channel";
import { type Answers, type Change, Ended, failure, type Image, type Request } from "./protocol";

/** A copy is made once repeating would take this much longer than copying. */
const PATIENCE_MILLISECONDS = 200;
const COPIED_PER_MILLISECOND = 200_000;
const LARGEST_COPY = 512 << 20;
const LONGEST_TIMER = 2 ** 31 - 1;

const INTERRUPTED = failure("interrupted");

export interface Checkpoint {
  build: string;
  image: Image;
  /** How many changes it holds. */
  covers: number;
}

/** All that it takes to come back. */
export interface Past {
  changes: Change[];
  checkpoint: Checkpoint | undefined;
  /** The seconds that `set timeout` allows. */
  timeout: number | null;
}

export interface Keeper {
  copied?(checkpoint: Checkpoint): void;
  /** A change that once succeeded could not be repeated. */
  lost?(change: Change): void;
}

export class Engine {
  isRestoring = false;
  #channel: Channel | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #uncopiedMilliseconds = 0;
  #isClosed = false;

  constructor(
    private readonly build: Promise<Build>,
    readonly past: Past = { changes: [], checkpoint: undefined, timeout: null },
    private readonly keeper: Keeper = {},
  ) {
    this.#prepare();
  }

  /** For the requests that change nothing. */
  ask<R extends Exclude<Request, Change>>(request: R): Promise<Answers[R["ask"]]> {
    return this.#inTurn((channel) => channel.send({ request }) as Promise<Answers[R["ask"]]>);
  }

  async shelve(name: string, text: string): Promise<void> {
    const request: Change = { ask: "shelve", name, text };
    await this.#inTurn(async (channel) => {
      await channel.send({ request });
      this.past.changes.push(request);
    });
  }

  /** Rejects with `Ended` as soon as `stop` aborts, even while the session is still being restored. */
  run(text: string, follows: boolean, stop: AbortSignal, listen: Listener): Promise<Answers["run"]> {
    const request: Change = { ask: "run", text, follows };
    return new Promise((resolve, reject) => {
      stop.addEventListener("abort", () => {
        reject(new Ended(INTERRUPTED));
      });
      this.#inTurn((channel) => this.#runOn(channel, request, stop, listen)).then(resolve, reject);
      this.#prepare();
    });
  }

  close(): void {
    this.#isClosed = true;
    this.#channel?.end(INTERRUPTED);
  }

  async #runOn(channel: Channel, request: Change, stop: AbortSignal, listen: Listener): Promise<Answers["run"]> {
    stop.throwIfAborted();
    const [started, seconds] = [performance.now(), this.past.timeout];
    const interrupt = channel.end.bind(channel, INTERRUPTED);
    const late = failure(`timed out after ${String(seconds)} s`, "`set timeout S` changes the time allowed");
    const timer = seconds ? setTimeout(channel.end.bind(channel, late), Math.min(seconds * 1000, LONGEST_TIMER)) : 0;
    stop.addEventListener("abort", interrupt);
    try {
      const answer = (await channel.send({ request }, listen)) as Answers["run"];
      if (answer.succeeded) {
        this.past.changes.push(request);
        this.past.timeout = answer.timeout;
        this.#uncopiedMilliseconds += performance.now() - started;
      }
      return answer;
    } finally {
      clearTimeout(timer);
      stop.removeEventListener("abort", interrupt);
    }
  }

  #inTurn<T>(job: (channel: Channel) => Promise<T>): Promise<T> {
    const outcome = this.#queue.then(() => this.#restored()).then(job);
    this.#queue = outcome.catch(() => undefined);
    return outcome;
  }

  /** Uses the time between statements. If this fails, the next request starts again, and reports why. */
  #prepare(): void {
    this.#inTurn((channel) => this.#copyIfDue(channel)).catch(() => undefined);
  }

  async #copyIfDue(channel: Channel): Promise<void> {
    const isDue = this.#uncopiedMilliseconds > PATIENCE_MILLISECONDS + channel.bytes / COPIED_PER_MILLISECOND;
    if (!isDue || channel.bytes > LARGEST_COPY) return;
    const image = (await channel.send({ copy: true })) as Image;
    this.past.checkpoint = { build: (await this.build).name, image, covers: this.past.changes.length };
    this.#uncopiedMilliseconds = 0;
    this.keeper.copied?.(this.past.checkpoint);
  }

  async #restored(): Promise<Channel> {
    const { name, module } = await this.build;
    if (this.past.checkpoint?.build !== name) this.past.checkpoint = undefined;
    try {
      while (!this.#channel?.isAlive) {
        if (this.#isClosed) throw new Ended(INTERRUPTED);
        this.isRestoring = true;
        this.#channel = new Channel();
        await this.#channel.send({ module, image: this.past.checkpoint?.image ?? null });
        await this.#repeat(this.#channel);
      }
      return this.#channel;
    } finally {
      this.isRestoring = false;
    }
  }

  /** A change that fails now is dropped. If it ends the worker, the rest is left to the next. */
  async #repeat(channel: Channel): Promise<void> {
    const { changes, checkpoint } = this.past;
    const started = performance.now();
    for (const request of changes.slice(checkpoint?.covers ?? 0)) {
      const answer = (await channel.send({ request }).catch(() => null)) as Answers[Change["ask"]];
      if (this.#isClosed) return;
      if (!channel.isAlive || answer?.succeeded === false) {
        changes.splice(changes.indexOf(request), 1);
        this.keeper.lost?.(request);
      }
      if (!channel.isAlive) return;
    }
    this.#uncopiedMilliseconds = performance.now() - started;
  }
}
