// The user's own programs, in the browser's storage. Editing an example or a link makes a new one,
// so nothing that is opened can overwrite what was there.

import { findModule, type Program } from "./catalog.ts";

const PROGRAMS = "lcd-playground.programs";
const LAST = "lcd-playground.last";
const MOST_PROGRAMS = 20;

/** The one that was changed last comes first. */
export function savedPrograms(): Program[] {
  const found = read(PROGRAMS);
  return (Array.isArray(found) ? found : []).filter(
    (one) =>
      typeof one?.name === "string" && typeof one.source === "string" && findModule(one.module),
  );
}

/** False if the browser refuses. */
export function save(program: Program): boolean {
  const others = savedPrograms().filter(({ name }) => name !== program.name);
  return write(PROGRAMS, [program, ...others].slice(0, MOST_PROGRAMS));
}

export function nameForCopy(original: string): string {
  const taken = savedPrograms().map(({ name }) => name);
  let name = `${original}, edited`;
  for (let number = 2; taken.includes(name); number++) name = `${original}, edited ${number}`;
  return name;
}

/** What was open, and on which module. */
export function lastOpen(): { name?: unknown; module?: unknown } {
  return read(LAST) ?? {};
}

export function noteOpen({ name, module }: Program): void {
  write(LAST, { name, module });
}

function read(key: string): object | null {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}

function write(key: string, value: object): boolean {
  try {
    localStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
