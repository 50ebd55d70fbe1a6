// Connects the page's controls and keys to the session.

import { App } from "./app";
import { EXAMPLE_CHOSEN } from "./blocks";
import { byId, onClick } from "./dom";
import { type Attempt, connectMenus, showEarlier, showLessons } from "./menus";
import { Prompt } from "./prompt";

const app = new App();
const paper = byId("paper", HTMLElement);
/** Focusing the prompt would bring up a keyboard over half of the screen. */
const isTouched = matchMedia("(pointer: coarse)").matches;

function complain(error: unknown): void {
  app.session.notify(`That did not work: ${error instanceof Error ? error.message : String(error)}`);
}

const attempt: Attempt = (action) => () => {
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  if (!isTouched) prompt.focus();
  Promise.resolve().then(action).catch(complain);
};

const begun = app.begin().catch(complain);

async function enter(text: string): Promise<boolean> {
  try {
    await begun;
    return await app.enter(text);
  } catch (error) {
    complain(error);
    return false;
  }
}

const prompt = new Prompt({ enter, assist: (text) => app.assist(text) });

/** Whether the key was used. Page Down is what a presenter's remote sends. */
function press({ key, ctrlKey, metaKey, altKey, shiftKey, target }: KeyboardEvent): boolean {
  if (document.querySelector("dialog[open]")) return false;
  const isSelectingInput = target instanceof HTMLTextAreaElement && target.selectionStart < target.selectionEnd;
  const isCopying = isSelectingInput || Boolean(getSelection()?.toString());
  if (key === "Escape" || (key === "c" && ctrlKey && !isCopying)) {
    app.session.stop();
    prompt.focus();
    return true;
  }
  if (ctrlKey || metaKey || altKey || shiftKey || (key !== "PageDown" && key !== "PageUp")) return false;
  const isAtEnd = paper.scrollTop + paper.clientHeight >= paper.scrollHeight - 40;
  if (key === "PageDown" && isAtEnd && app.player.isPlaying) app.player.next();
  else paper.scrollBy(0, (key === "PageDown" ? 0.8 : -0.8) * paper.clientHeight);
  return true;
}

function connectKeypad(): void {
  const [keypad, input] = [byId("keypad", HTMLElement), byId("input", HTMLTextAreaElement)];
  const follow = (): boolean => keypad.classList.toggle("wanted", document.activeElement === input);
  input.onfocus = follow;
  // Later, or the page would move under the finger, and the tap that took the focus would miss.
  input.onblur = (): void => void setTimeout(follow, 300);
  for (const key of keypad.querySelectorAll("button")) {
    key.onclick = (): void => {
      if (key.id === "recall") prompt.recall("back");
      else prompt.insert(key.textContent);
    };
  }
  // The prompt keeps the focus, and so the phone keeps its keyboard.
  for (const id of ["keypad", "under", "run", "controls"]) {
    byId(id, HTMLElement).onmousedown = (event): void => {
      event.preventDefault();
    };
  }
}

onClick("run", () => void prompt.enter());
onClick(
  "stop",
  attempt(() => {
    app.session.stop();
  }),
);
onClick(
  "next",
  attempt(() => {
    app.player.next();
  }),
);
onClick(
  "run-all",
  attempt(() => {
    app.player.runAll();
  }),
);
onClick(
  "leave",
  attempt(() => {
    app.player.leave();
  }),
);
for (const starter of document.querySelectorAll<HTMLButtonElement>("#starters button")) {
  starter.onclick = attempt(() => {
    prompt.set(starter.querySelector("code")?.textContent ?? "");
    return prompt.enter();
  });
}
connectKeypad();
connectMenus(app, attempt);

addEventListener("keydown", (event) => {
  if (press(event)) event.preventDefault();
});
addEventListener(
  "hashchange",
  attempt(() => app.followLink()),
);
addEventListener(EXAMPLE_CHOSEN, (event) => {
  prompt.set((event as CustomEvent<string>).detail);
  prompt.focus();
});

app.lessons.then(
  (lessons) => {
    showLessons(app, lessons, attempt);
    return app.warmUp();
  },
  (error: unknown) => {
    app.session.notify(`The engine could not be loaded (${String(error)}). It needs a web host, and a recent browser.`);
  },
);
void begun.then(() => showEarlier(app, attempt));
if (!isTouched) prompt.focus();
