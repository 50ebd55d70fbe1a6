// The page's end of one Web Worker, which does one thing at a time.

import { Ended, type Failure, failure, type FromWorker, type Output, type Status, type ToWorker } from "./protocol";

export type Listener = (event: Output | Status) => void;

interface Waiting {
  resolve(answer: unknown): void;
  reject(error: Ended): void;
  listen: Listener | undefined;
}

declare const WORKER_CODE: string;

/** From memory, so that a worker can be replaced when the network is gone. */
const WORKER = URL.createObjectURL(new Blob([WORKER_CODE], { type: "text/javascript" }));

export class Channel {
  /** Of the engine's memory. */
  bytes = 0;
  #ended: Ended | undefined;
  #waiting: Waiting | undefined;
  readonly #worker = new Worker(WORKER);

  constructor() {
    this.#worker.onerror = (): void => {
      this.end(failure("the engine could not start", "reload the page"));
    };
    this.#worker.onmessage = ({ data }: MessageEvent<FromWorker>): void => {
      if (this.#ended) return;
      if ("event" in data) this.#waiting?.listen?.(data.event);
      else if ("died" in data) this.end(data.died);
      else {
        this.bytes = data.bytes;
        this.#waiting?.resolve(data.answer);
      }
    };
  }

  get isAlive(): boolean {
    return !this.#ended;
  }

  send(message: ToWorker, listen?: Listener): Promise<unknown> {
    if (this.#ended) return Promise.reject(this.#ended);
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject, listen };
      this.#worker.postMessage(message);
    });
  }

  end(reason: Failure): void {
    this.#worker.terminate();
    this.#ended ??= new Ended(reason);
    this.#waiting?.reject(this.#ended);
  }
}
