// The input line, with its history and completion.

import { button, byId, element } from "./dom";
import { History } from "./history";
import type { Assistance } from "./protocol";

const MOST_OFFERED = 24;

const input = byId("input", HTMLTextAreaElement);
const offers = byId("offers", HTMLElement);

export interface Helper {
  /** Resolves to false if the text is the start of a longer statement, and so was not run. */
  enter(text: string): Promise<boolean>;
  /** `undefined` while the engine is at work. */
  assist(beforeCursor: string): Promise<Assistance | undefined>;
}

function commonStart(words: string[]): string {
  return words.reduce((common, word) => {
    while (!word.startsWith(common)) common = common.slice(0, -1);
    return common;
  });
}

export class Prompt {
  readonly #history = new History();
  /** Tab goes round these, once it can add no more. */
  #round: string[] = [];

  constructor(private readonly helper: Helper) {
    input.oninput = (): void => {
      this.#history.leave();
      this.#changed();
    };
    input.onkeydown = (event): void => {
      if (!event.isComposing && this.#press(event)) event.preventDefault();
    };
  }

  focus(): void {
    input.focus({ preventScroll: true });
  }

  set(text: string): void {
    input.value = text;
    this.#changed();
  }

  /** Puts `text` at the cursor, in place of the `replaced` characters before it. */
  insert(text: string, replaced = 0): void {
    input.setRangeText(text, input.selectionStart - replaced, input.selectionEnd, "end");
    this.#history.leave();
    this.#changed();
    this.focus();
  }

  recall(direction: "back" | "forward"): boolean {
    const entry = this.#history.step(direction, input.value);
    if (entry !== undefined) this.set(entry);
    return entry !== undefined;
  }

  async enter(): Promise<void> {
    const text = input.value;
    this.set("");
    if (!(await this.helper.enter(text))) this.set(`${text}\n  ${input.value}`);
    else if (text.trim()) this.#history.add(text.trim());
  }

  get #before(): string {
    return input.value.slice(0, input.selectionStart);
  }

  /** Whether the key was used. */
  #press({ key, shiftKey, altKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
    if (shiftKey || altKey || (key !== "Enter" && (ctrlKey || metaKey))) return false;
    const isAtEnd = input.selectionStart === input.value.length;
    switch (key) {
      case "Enter":
        void this.enter();
        return true;
      case "ArrowUp":
        return (!this.#before.includes("\n") || (this.#history.isWalking && isAtEnd)) && this.recall("back");
      case "ArrowDown":
        return !input.value.slice(input.selectionEnd).includes("\n") && this.recall("forward");
      case "Tab":
        // Anywhere else Tab moves on, as it does on every page.
        if (!/[\p{L}\d_] ?$/u.test(this.#before.slice(-3))) return false;
        void this.#complete();
        return true;
      default:
        return false;
    }
  }

  async #complete(): Promise<void> {
    const [current, next] = this.#round;
    if (current !== undefined && next !== undefined && this.#before.endsWith(current)) {
      this.#choose([...this.#round.slice(1), current], current);
      return;
    }
    const found = await this.#assistance();
    if (!found?.candidates.length) return;
    const common = commonStart(found.candidates);
    if (common.length > found.typed.length) this.insert(common, found.typed.length);
    else this.#choose(found.candidates, found.typed);
  }

  /** Puts the first of `round` in place of `typed`. */
  #choose(round: string[], typed: string): void {
    const [chosen = ""] = round;
    input.setRangeText(chosen, input.selectionStart - typed.length, input.selectionEnd, "end");
    this.#round = round;
    this.#offer({ typed: chosen, candidates: round, usage: null });
  }

  /** `undefined` if the input has moved on meanwhile. */
  async #assistance(): Promise<Assistance | undefined> {
    const before = this.#before;
    const found = await this.helper.assist(before);
    return before === this.#before ? found : undefined;
  }

  #changed(): void {
    this.#round = [];
    input.style.height = "auto";
    input.style.height = `${input.scrollHeight.toString()}px`;
    void this.#assistance().then((found) => {
      if (this.#round.length > 0) return;
      if (found) this.#offer(found.typed.length > 1 ? found : { ...found, candidates: [] });
      else offers.replaceChildren();
    });
  }

  #offer({ typed, candidates, usage }: Assistance): void {
    const chip = (word: string): HTMLElement => {
      const made = button(word === typed ? "chosen" : "", [word], () => {
        if (this.#before.endsWith(typed)) this.insert(word, typed.length);
      });
      made.tabIndex = -1;
      return made;
    };
    const isSettled = candidates.length === 1 && candidates[0] === typed;
    const chips = isSettled ? [] : candidates.slice(0, MOST_OFFERED).map(chip);
    const command = /\w+[ (]$/.exec(this.#before.slice(-40))?.[0] ?? "";
    offers.replaceChildren(...(usage ? [element("span", "usage", [command + usage])] : []), ...chips);
  }
}
