// Keeps the latest sessions in the browser's database. A browser may refuse a page all storage, so any use may throw.

import { createStore, delMany, get, set, update, type UseStore } from "idb-keyval";

import type { Checkpoint } from "./engine";
import { isStatement, type SessionRecord, titleOf } from "./record";

const MOST_SESSIONS = 12;
/** Pages in different folders of one host keep apart. */
const NAME = `adjoin ${new URL(".", location.href).pathname}`;

export interface Summary {
  id: string;
  title: string;
  statements: number;
  changed: number;
}

export interface Stored {
  record: SessionRecord;
  checkpoint: Checkpoint | undefined;
}

let opened: UseStore | undefined;
const database = (): UseStore => (opened ??= createStore(NAME, "sessions"));

export async function saveRecord(record: SessionRecord): Promise<void> {
  const { id, entries } = record;
  const summary = { id, title: titleOf(record), statements: entries.filter(isStatement).length, changed: Date.now() };
  let dropped: Summary[] = [];
  const withThisFirst = (all: Summary[] = []): Summary[] => {
    const ordered = [summary, ...all.filter((other) => other.id !== id)];
    dropped = ordered.splice(MOST_SESSIONS);
    return ordered;
  };
  await Promise.all([set(`record ${id}`, record, database()), update("index", withThisFirst, database())]);
  await delMany(
    dropped.flatMap((old) => [`record ${old.id}`, `checkpoint ${old.id}`]),
    database(),
  );
}

/** Without it a reload only takes longer, so a failure is of no account. */
export async function saveCheckpoint(id: string, checkpoint: Checkpoint): Promise<void> {
  try {
    await set(`checkpoint ${id}`, checkpoint, database());
  } catch {
    return;
  }
}

export async function load(id: string): Promise<Stored | undefined> {
  try {
    const record = await get<SessionRecord>(`record ${id}`, database());
    const checkpoint = await get<Checkpoint>(`checkpoint ${id}`, database());
    const isOfThisRecord = record && checkpoint && checkpoint.covers <= record.changes.length;
    return record && { record, checkpoint: isOfThisRecord ? checkpoint : undefined };
  } catch {
    return undefined;
  }
}

export async function summaries(): Promise<Summary[]> {
  try {
    return (await get<Summary[]>("index", database())) ?? [];
  } catch {
    return [];
  }
}

/** A small setting, of this tab or of the whole browser. */
export class Setting<T> {
  constructor(
    private readonly scope: "sessionStorage" | "localStorage",
    private readonly key: string,
    private fallback: T,
  ) {}

  get value(): T {
    try {
      return (JSON.parse(window[this.scope].getItem(`${NAME} ${this.key}`) ?? "null") as T | null) ?? this.fallback;
    } catch {
      return this.fallback;
    }
  }

  set value(value: T) {
    this.fallback = value;
    try {
      window[this.scope].setItem(`${NAME} ${this.key}`, JSON.stringify(value));
    } catch {
      return;
    }
  }
}
