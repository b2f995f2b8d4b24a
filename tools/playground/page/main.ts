// Joins the page's parts, and decides which program is open.

import { Bench } from "./bench.ts";
import { examples, findModule, type Module, modules, type Program } from "./catalog.ts";
import { byId, make } from "./dom.ts";
import { Editor } from "./editor.ts";
import { setUpGlyphEditor } from "./glyph.ts";
import { fromFragment, LinkError, toFragment } from "./link.ts";
import { lastOpen, nameForCopy, noteOpen, save, savedPrograms } from "./saved.ts";
import { namedModule } from "./source.ts";

const programChoice = byId<HTMLSelectElement>("program");
const moduleChoice = byId<HTMLSelectElement>("module");
const editor = new Editor(byId("editor"), edited);
const bench = new Bench(editor);

let program: Program;
/** An example or a link stays as it is: the first edit makes a copy, which is the user's. */
let origin: "example" | "link" | "own";

function open(chosen: Program, from: typeof origin): void {
  [program, origin] = [{ ...chosen }, from];
  editor.load(program.source);
  moduleChoice.value = program.module;
  noteInUse();
  listPrograms();
  start();
}

function openNamed(name: unknown, module?: unknown): void {
  const own = savedPrograms().find((one) => one.name === name);
  const chosen = own ?? examples.find((one) => one.name === name) ?? examples[0];
  open({ ...chosen, module: findModule(module)?.name ?? chosen.module }, own ? "own" : "example");
}

/** Open the link in the address bar, or else what was open the last time. */
async function arrive(): Promise<void> {
  let complaint = "";
  try {
    if (location.hash) return open(await fromFragment(location.hash), "link");
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    complaint = `${error.message} Your own programs are as they were.`;
  }
  const { name, module } = lastOpen();
  if (!program || !complaint) openNamed(name, module);
  if (complaint) notify(complaint);
}

function start(): void {
  const module = findModule(program.module) as Module;
  if (program.foreign) {
    bench.prepare(module, program.source);
    notify("This program came in a link. Read it, and press Run when you want it to run.");
  } else {
    bench.run(module, program.source);
    notify();
  }
}

function run(): void {
  const { foreign } = program;
  program.foreign = false;
  start();
  if (foreign) keep();
}

function edited(source: string, added: string): void {
  // A `# module:` line chooses when it is typed or pasted. After that the user may choose another.
  const named = namedModule(source);
  if (named && (namedModule(added) || named !== namedModule(program.source))) {
    moduleChoice.value = program.module = named;
  }
  program.source = source;
  const copied = origin !== "own";
  if (copied) [program.name, origin] = [nameForCopy(program.name), "own"];
  keep();
  if (copied) listPrograms();
}

/** See to it that a reload brings this program back. */
function keep(): void {
  noteInUse();
  if (origin === "own" && !save(program)) {
    notify("This browser does not let the page save your program. Copy a link to keep it.");
  }
}

/** A link needs no note, since it stays in the address bar. */
function noteInUse(): void {
  if (origin === "link") return;
  if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
  noteOpen(program);
}

function listPrograms(): void {
  const group = (label: string, names: string[]) =>
    names.length ? [make("optgroup", { label }, ...names.map((name) => new Option(name)))] : [];
  const own = new Set(savedPrograms().map(({ name }) => name));
  if (origin !== "example") own.add(program.name);
  const ready = examples.map(({ name }) => name);
  programChoice.replaceChildren(...group("Yours", [...own]), ...group("Examples", ready));
  programChoice.value = program.name;
}

function notify(...content: (Node | string)[]): void {
  byId("notice").replaceChildren(...content);
}

async function share(): Promise<void> {
  try {
    const link = location.href.split("#")[0] + (await toFragment(program));
    const field = make("input", { type: "text", readonly: "", "aria-label": "Link", value: link });
    // The clipboard is there only over HTTPS and on loopback, and may refuse.
    const copied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    notify(copied ? "The link is copied." : "Copy this link:", field);
    field.select();
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    notify(error.message);
  }
}

async function savePicture(): Promise<void> {
  const picture = await bench.glass.png();
  if (!picture) return;
  const href = URL.createObjectURL(picture);
  make("a", { href, download: "screen.png" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

moduleChoice.append(...modules.map(({ name }) => new Option(name)));
moduleChoice.onchange = () => {
  program.module = moduleChoice.value;
  start();
  keep();
};
programChoice.onchange = () => openNamed(programChoice.value);
byId("run").onclick = run;
byId("stop").onclick = () => byId("stop").ariaDisabled === "false" && bench.stop();
byId("share").onclick = share;
byId("png").onclick = savePicture;
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  run();
});
addEventListener("hashchange", arrive);
setUpGlyphEditor((line) => editor.insertLine(line));
arrive();
