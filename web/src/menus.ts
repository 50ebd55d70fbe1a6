// The buttons of the header, and the dialogs that they open.

import type { App } from "./app";
import { button, byId, count, download, element, onClick } from "./dom";
import { linkTo } from "./link";
import type { Lesson } from "./protocol";
import { keptSteps, scriptOf } from "./record";
import { Setting, summaries, type Summary } from "./store";

const LONGEST_FILE = 32 << 20;
/** Mail and chat programs may cut a longer link. */
const SAFE_LINK = 8000;

/** Makes a button's handler: it goes back to the prompt, does `action`, and tells the user if that fails. */
export type Attempt = (action: () => unknown) => () => void;

async function textOf(file: File): Promise<string> {
  if (file.size > LONGEST_FILE) throw new Error(`${file.name} is longer than 32 MB`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  let text = new TextDecoder(encoding).decode(bytes);
  if (encoding === "utf-8" && text.includes("\ufffd")) text = new TextDecoder("windows-1252").decode(bytes);
  if (text.includes("\0")) throw new Error(`${file.name} is a binary file, not a text script`);
  return text;
}

export function showLessons(app: App, lessons: Lesson[], attempt: Attempt): void {
  const item = ({ title, script }: Lesson): HTMLElement =>
    element("li", "", [
      button(
        "",
        [title],
        attempt(() => app.play("lesson", script)),
      ),
    ]);
  for (const list of document.querySelectorAll(".lessons")) list.replaceChildren(...lessons.map(item));
}

export async function showEarlier(app: App, attempt: Attempt): Promise<void> {
  const others = (await summaries()).filter(({ id }) => id !== app.session.record.id);
  const item = ({ id, title, statements, changed }: Summary): HTMLElement => {
    const when = new Date(changed).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const details = element("small", "", [`${count(statements, "statement")} · ${when}`]);
    return element("li", "", [
      button(
        "",
        [element("span", "", [title]), details],
        attempt(() => app.resume(id)),
      ),
    ]);
  };
  for (const section of document.querySelectorAll<HTMLElement>(".earlier")) {
    section.hidden = others.length === 0;
    section.querySelector("ul")?.replaceChildren(...others.map(item));
  }
}

function connectFiles(app: App, attempt: Attempt): void {
  const chooser = byId("chooser", HTMLInputElement);
  let use: (name: string, text: string) => Promise<void>;
  const choose = (how: typeof use) => (): void => {
    use = how;
    chooser.click();
  };
  chooser.onchange = attempt(async () => {
    const [file] = chooser.files ?? [];
    chooser.value = "";
    if (file) await use(file.name.replaceAll('"', "'"), await textOf(file));
  });
  onClick(
    "play-file",
    choose((_, text) => app.play("lesson", text)),
  );
  onClick(
    "load-file",
    choose(async (name, text) => {
      await app.session.engine.shelve(name, text);
      await app.enter(`load "${name}"\n`);
    }),
  );
  onClick(
    "download",
    attempt(() => {
      download("session.adj", scriptOf(keptSteps(app.session.record)));
    }),
  );
}

function connectSharing(app: App, attempt: Attempt): void {
  const [address, copy] = [byId("address", HTMLInputElement), byId("copy", HTMLButtonElement)];
  onClick(
    "share",
    attempt(async () => {
      const { record } = app.session;
      address.value = await linkTo(scriptOf([...keptSteps(record), ...(record.playing?.steps ?? [])]));
      byId("long-link", HTMLElement).hidden = address.value.length <= SAFE_LINK;
      copy.textContent = "Copy";
      byId("share-dialog", HTMLDialogElement).showModal();
      address.select();
    }),
  );
  const copyAddress = async (): Promise<void> => {
    address.select();
    try {
      await navigator.clipboard.writeText(address.value);
      copy.textContent = "Copied";
    } catch {
      // A page that is served without HTTPS has no clipboard.
      copy.textContent = "Press Ctrl-C";
    }
  };
  onClick("copy", () => void copyAddress());
}

function connectProjector(attempt: Attempt): void {
  const [isOn, toggle] = [new Setting("localStorage", "projector", false), byId("projector", HTMLButtonElement)];
  const show = (): void => {
    toggle.ariaPressed = String(document.documentElement.classList.toggle("projector", isOn.value));
  };
  toggle.onclick = attempt(() => {
    isOn.value = !isOn.value;
    show();
  });
  show();
}

export function connectMenus(app: App, attempt: Attempt): void {
  onClick("lessons", () => {
    byId("lessons-dialog", HTMLDialogElement).showModal();
  });
  onClick("session", () => {
    byId("session-dialog", HTMLDialogElement).showModal();
    void showEarlier(app, attempt);
  });
  onClick(
    "new",
    attempt(() => {
      app.startAfresh();
      return showEarlier(app, attempt);
    }),
  );
  for (const dialog of document.querySelectorAll("dialog")) {
    // Its contents fill it, so a click on the dialog itself is one on the backdrop.
    dialog.onclick = ({ target }): void => {
      if (target === dialog || target instanceof HTMLImageElement) dialog.close();
    };
  }
  connectFiles(app, attempt);
  connectSharing(app, attempt);
  connectProjector(attempt);
}
