// What has been typed, kept between visits.

import { Setting } from "./store";

const MOST_ENTRIES = 500;
const LONGEST_ENTRY = 10_000;

export class History {
  readonly #stored = new Setting<string[]>("localStorage", "history", []);
  /** While the arrows are in use: what was being typed, and then the entries that start with it, the latest first. */
  #walk: string[] = [];
  #at = 0;
  /** One too long to store can still be recalled, until the next. */
  #long: string[] = [];

  add(input: string): void {
    this.leave();
    this.#long = input.length > LONGEST_ENTRY ? [input] : [];
    if (this.#long.length > 0) return;
    this.#stored.value = [input, ...this.#stored.value.filter((other) => other !== input)].slice(0, MOST_ENTRIES);
  }

  /** The entry one step back or forward, if there is one. */
  step(direction: "back" | "forward", typed: string): string | undefined {
    if (this.#walk.length === 0) {
      const isMatch = (entry: string): boolean => entry.startsWith(typed) && entry !== typed;
      this.#walk = [typed, ...[...this.#long, ...this.#stored.value].filter(isMatch)];
    }
    const next = this.#at + (direction === "back" ? 1 : -1);
    if (this.#walk[next] !== undefined) this.#at = next;
    return this.#walk[next];
  }

  get isWalking(): boolean {
    return this.#at > 0;
  }

  leave(): void {
    this.#walk = [];
    this.#at = 0;
  }
}
