// Plays a lesson, a file or a link a step at a time. Nothing runs until it is asked for.

import { byId, count, element } from "./dom";
import { coloured, drawStep } from "./entries";
import type { Step } from "./protocol";
import { isStatement, type Playing } from "./record";
import type { Session } from "./session";
import { reveal } from "./transcript";

const bar = byId("player", HTMLElement);
const ahead = byId("ahead", HTMLElement);
const position = byId("position", HTMLElement);
const preview = byId("preview", HTMLElement);
const welcome = byId("welcome", HTMLElement);

export class Player {
  /** The parts of an explanation that are still to be shown. */
  #untold: HTMLElement[] = [];
  /** The narration that leads to the next statement. */
  #lead: HTMLElement | undefined;
  #isClosed = false;

  constructor(private readonly session: Session) {
    this.#draw();
  }

  get isPlaying(): boolean {
    return this.session.record.playing !== null;
  }

  start(source: Playing["source"], steps: Step[]): void {
    this.session.record.playing = { source, steps, total: steps.filter(isStatement).length };
    const [first] = steps;
    if (source === "lesson" && first && !isStatement(first) && !first.narration.includes("\n")) {
      steps.shift();
      this.session.transcript.add({ narration: first.narration.replace(/\.$/, ""), isTitle: true });
    }
    this.#settle(undefined);
    this.session.save();
  }

  next(): void {
    this.session.inTurn(async (stop) => {
      const section = this.#untold.shift();
      if (section) section.hidden = false;
      this.#settle(section ?? (await this.#step(stop, true)).shown);
    });
  }

  runAll(): void {
    this.session.inTurn(async (stop) => {
      this.#tellAll();
      for (let goesOn = true; goesOn && this.isPlaying;) {
        const step = await this.#step(stop, false);
        this.#settle(step.shown);
        goesOn = step.goesOn;
      }
    });
  }

  leave(): void {
    this.#tellAll();
    this.session.record.playing = null;
    this.#draw();
    this.session.save();
  }

  /** Another player has the screen from now on. */
  close(): void {
    this.#isClosed = true;
  }

  async #step(stop: AbortSignal, inParts: boolean): Promise<{ goesOn: boolean; shown?: HTMLElement }> {
    if (stop.aborted) return { goesOn: false };
    this.#narrate();
    const { playing } = this.session.record;
    const [statement, lead] = [playing?.steps.shift(), this.#lead];
    if (!statement || !isStatement(statement)) return { goesOn: false };
    this.#lead = undefined;
    this.#draw();
    const { goesOn, drawn } = await this.session.run(statement, stop);
    if (inParts && this.isPlaying && playing?.source === "lesson") {
      this.#untold = [...drawn.querySelectorAll<HTMLElement>("[data-kind=explanation] section + section")];
      for (const section of this.#untold) section.hidden = true;
    }
    return { goesOn, shown: lead?.nextElementSibling === drawn ? lead : drawn };
  }

  /** Moves on to the next statement, or ends if there is none. */
  #settle(shown: HTMLElement | undefined): void {
    const { record } = this.session;
    if (this.#untold.length === 0 && record.playing) {
      const isOver = !record.playing.steps.some(isStatement);
      if (isOver || record.playing.source === "lesson") this.#narrate();
      if (isOver) record.playing = null;
    }
    this.#draw();
    if (shown) reveal(shown);
  }

  #narrate(): void {
    const steps = this.session.record.playing?.steps ?? [];
    for (let step = steps[0]; step && !isStatement(step); step = steps[0]) {
      steps.shift();
      this.#lead = this.session.transcript.add(step);
    }
  }

  #tellAll(): void {
    for (const section of this.#untold.splice(0)) section.hidden = false;
  }

  #draw(): void {
    if (this.#isClosed) return;
    const { playing } = this.session.record;
    bar.hidden = !playing;
    preview.hidden = playing?.source !== "link";
    if (!playing) return;
    welcome.hidden = true;
    const [statements, isTelling] = [playing.steps.filter(isStatement), this.#untold.length > 0];
    const [next] = isTelling ? [] : statements;
    const number = playing.total - statements.length + (next ? 1 : 0);
    position.textContent = `${number.toString()} / ${playing.total.toString()}`;
    ahead.replaceChildren(
      next ? coloured(next) : element("span", "note", [isTelling ? "The explanation goes on" : ""]),
    );
    if (playing.source === "link") {
      const heading = element("p", "notice", [`From the link, not run yet: ${count(statements.length, "statement")}.`]);
      preview.replaceChildren(heading, element("div", "", playing.steps.map(drawStep)));
    }
  }
}
