// Puts a call into a program's loops, so that time can pass in one that never waits:
//
//     while x < 3:         while __turn__() or (x < 3):
//     for x in y: f(x)     for x in y: __turn__(); f(x)

import { nodes } from "./source.ts";

/** The builtin of inside/loops.py. It returns None. */
const TURN = "__turn__()";
const COMPOUND = /^(If|While|For|Try|With|Match|Decorated)Statement$/;

/** Text is only added, and no line break, so a traceback's line numbers are the editor's. */
export function withTurns(source: string): string {
  const insertions: [at: number, text: string][] = [];
  for (const loop of nodes(source, "WhileStatement")) {
    const condition = loop.firstChild?.nextSibling;
    if (condition && !condition.type.isError && condition.nextSibling?.name === "Body") {
      insertions.push([condition.from, ` ${TURN} or (`], [condition.to, ")"]);
    }
  }
  for (const loop of nodes(source, "ForStatement")) {
    // Only a simple statement can share its line. A loop that has none does come to an end.
    const statements = loop.getChild("Body")?.getChildren("Statement");
    const simple = statements?.find(
      ({ name }) => name.endsWith("Statement") && !COMPOUND.test(name),
    );
    if (simple) insertions.push([simple.from, `${TURN}; `]);
  }
  insertions.sort(([one], [other]) => one - other);
  const pieces = insertions.map(([at, text], n) => source.slice(insertions[n - 1]?.[0], at) + text);
  return pieces.join("") + source.slice(insertions.at(-1)?.[0]);
}
