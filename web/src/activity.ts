// The line that tells what a running statement is doing, and holds Stop.

import { byId } from "./dom";
import type { Status } from "./protocol";

const TICK_MILLISECONDS = 200;

const bar = byId("activity", HTMLElement);
const label = byId("doing", HTMLElement);

export function describe({ phase, done, total, step }: Status): string {
  const share = total ? `, ${Math.floor((100 * done) / total).toString()}%` : "";
  return (step ? `step ${step.join(" of ")}: ` : "") + phase + share;
}

/** Shows what `doing` says, from the first tick until the function returned is called. */
export function showActivity(doing: () => string): () => void {
  const ticker = setInterval(() => {
    bar.hidden = false;
    label.textContent = doing();
  }, TICK_MILLISECONDS);
  return () => {
    clearInterval(ticker);
    bar.hidden = true;
  };
}
