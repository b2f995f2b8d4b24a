// What the page reads in a program's source, and the one thing that it adds.

import { pythonLanguage } from "@codemirror/lang-python";
import type { SyntaxNode } from "@lezer/common";
import { findModule } from "./catalog.ts";

/** The builtin of inside/loops.py. It returns None. */
const TURN = "__turn__()";
const COMPOUND = /^(If|While|For|Try|With|Match|Decorated)Statement$/;

/** The program with a call in each loop, which lets time pass there. Lines keep their numbers. */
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

/** Such a program has the wiring of display.py. Any other is wired where it looks for a module. */
export function importsDisplay(source: string): boolean {
  return nodes(source, "ImportStatement").some(({ from, to }) =>
    /^(from|import(.*,)?)\s*display\b/.test(source.slice(from, to)),
  );
}

/** The module in a `# module:` line, such as the manual's programs have. */
export function namedModule(source: string): string | undefined {
  return findModule(/^# module: (\S+)/m.exec(source)?.[1])?.name;
}

/** What the program seems to call a pin: `up = Pin(10, ...)`, or `{10: menu.up}`. */
export function pinName(source: string, gpio: number): string | undefined {
  const made = new RegExp(`^ *([\\w.]+) *= *(?:[\\w.]*(?:Pin|ADC)\\()+${gpio}\\b`, "m");
  const action = new RegExp(`[{,]\\s*${gpio}: *([a-z_][\\w.]*)\\s*[,}]`);
  return (made.exec(source) ?? action.exec(source))?.[1].split(".").at(-1);
}

function nodes(source: string, kind: string): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  pythonLanguage.parser.parse(source).iterate({
    enter({ name, node }) {
      if (name === kind) found.push(node);
    },
  });
  return found;
}
