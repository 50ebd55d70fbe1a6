// The Web Worker that the engine runs in.

import { Instance } from "./instance";
import { Ended, failure, type FromWorker, type Output, type Status, type ToWorker } from "./protocol";

/** After this many lines in a burst, printing is gathered, so that the page still has time to hear Stop. */
const BURST = 20;
const BURST_MILLISECONDS = 200;

let instance: Instance;
let held: string[] = [];
let burst = { started: 0, lines: 0 };

function post(message: FromWorker): void {
  postMessage(message);
}

function flush(): void {
  if (held.length > 0) post({ event: { event: "print", text: held.join("\n") } });
  held = [];
}

function pass(event: Output | Status): void {
  if (event.event !== "print") {
    flush();
    post({ event });
    return;
  }
  held.push(event.text);
  if (performance.now() - burst.started > BURST_MILLISECONDS) burst = { started: performance.now(), lines: 0 };
  if (burst.lines++ < BURST) flush();
}

function answer(message: ToWorker): unknown {
  if ("request" in message) return instance.ask(message.request);
  if ("copy" in message) return instance.copy();
  instance = new Instance(message.module, pass);
  if (message.image) instance.restore(message.image);
  return null;
}

onmessage = ({ data }: MessageEvent<ToWorker>): void => {
  let ending: FromWorker;
  try {
    ending = { answer: answer(data), bytes: instance.bytes };
  } catch (error) {
    ending = { died: error instanceof Ended ? error.failure : failure(`the engine failed: ${String(error)}`) };
  }
  flush();
  post(ending);
};
