// Holds the session that is on the screen, and changes it for another.

import { loadBuild } from "./build";
import { Engine } from "./engine";
import { readLink } from "./link";
import { Player } from "./player";
import type { Assistance, Lesson } from "./protocol";
import { emptyRecord, type Playing } from "./record";
import { Session } from "./session";
import { load, Setting, type Stored } from "./store";
import { warmUpScript } from "./warmup";

export class App {
  readonly #build = loadBuild();
  /** For the questions that need no session, so that they are answered while it computes. */
  readonly #reader = new Engine(this.#build);
  readonly #ownSession = new Setting<string>("sessionStorage", "session", "");
  readonly lessons: Promise<Lesson[]> = this.#reader.ask({ ask: "lessons" });
  session = new Session(this.#build, { record: emptyRecord(), checkpoint: undefined });
  player = new Player(this.session);

  /** Goes back to this tab's session, and then follows the link that it was opened with. */
  async begin(): Promise<void> {
    await this.resume(this.#ownSession.value);
    await this.followLink();
  }

  /** Makes the first real statement faster, in a worker that nothing waits for. */
  async warmUp(): Promise<void> {
    const spare = new Engine(this.#build);
    await spare.ask({ ask: "json", text: warmUpScript() }).catch(() => undefined);
    spare.close();
  }

  async resume(id: string): Promise<void> {
    const stored = await load(id);
    if (stored) this.#show(stored);
    else this.#ownSession.value = this.session.record.id;
  }

  startAfresh(): void {
    this.#show({ record: emptyRecord(), checkpoint: undefined });
  }

  async play(source: Playing["source"], script: string): Promise<void> {
    const { steps } = await this.#reader.ask({ ask: "split", text: script });
    this.startAfresh();
    this.player.start(source, steps);
  }

  async followLink(): Promise<void> {
    const link = await readLink(location.hash).catch(() => {
      this.session.notify("This link is cut short, damaged or too long, so it was not opened.");
    });
    if (link && "script" in link) await this.play("link", link.script);
    else if (link) await this.#playLesson(link.lesson);
    // A reload must come back to the session, and not start the link again.
    history.replaceState(null, "", location.pathname + location.search);
  }

  /** Runs `text` if it is complete, and tells whether it was. An empty line plays the next step. */
  async enter(text: string): Promise<boolean> {
    const { session, player } = this;
    if (!text.trim()) {
      if (player.isPlaying) player.next();
      return true;
    }
    const { steps, complete } = await this.#reader.ask({ ask: "split", text });
    // An empty last line gives up on finishing, and asks for the error.
    const isReady = complete || text.slice(text.trimEnd().length).includes("\n");
    if (isReady) session.submit(steps);
    return isReady;
  }

  async assist(text: string): Promise<Assistance | undefined> {
    if (this.session.isBusy || !text) return undefined;
    return this.session.engine.ask({ ask: "assist", text }).catch(() => undefined);
  }

  /** By its name or its number. */
  async #playLesson(wanted: string): Promise<void> {
    const lesson = (await this.lessons).find(({ name }, i) => wanted === name || wanted === String(i + 1));
    if (lesson) await this.play("lesson", lesson.script);
    else this.session.notify(`There is no lesson "${wanted.slice(0, 80)}".`);
  }

  #show(stored: Stored): void {
    this.player.close();
    this.session.close();
    this.session = new Session(this.#build, stored);
    this.player = new Player(this.session);
    this.#ownSession.value = stored.record.id;
  }
}
