// A run as the page shows it, with its glass, its controls and its log.

import type { News, Wiring } from "../protocol.ts";
import type { Module } from "./catalog.ts";
import { byId } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { Glass } from "./glass.ts";
import { Log } from "./log.ts";
import { Panel } from "./panel.ts";
import { Runner } from "./runner.ts";

const SIGNALS = ["latch", "rs", "e", "data", "rw", "cs", "reset", "backlight"];

export class Bench {
  readonly glass = new Glass(byId("glass"), byId("spoken"));
  private readonly runner = new Runner((news) => this.hear(news));
  private readonly panel = new Panel(byId("panel"), (command) => this.runner.send(command));
  private readonly log = new Log((line) => this.editor.goToLine(line));
  private module!: Module;
  private complaint = "";

  constructor(private readonly editor: Editor) {}

  /** Put a module there, with nothing running. */
  prepare(module: Module, source: string): void {
    this.module = module;
    this.complaint = "";
    this.stop("Ready");
    this.glass.reset(module);
    this.panel.reset(source);
    this.log.clear();
    this.editor.markLine(undefined);
    this.showWiring(null);
  }

  run(module: Module, source: string): void {
    this.prepare(module, source);
    showStatus("Running");
    this.runner.start(source, module);
  }

  stop(status = "Stopped"): void {
    this.runner.stop();
    this.panel.disable();
    showStatus(status);
    showSpeed(1);
  }

  private hear(news: News): void {
    try {
      if (news.output) this.log.print(news.output);
      if (news.screen) this.glass.show(news.screen);
      if (news.controls) this.panel.show(news.controls);
      if (news.wiring) this.showWiring(news.wiring[0]);
      if (news.broken || news.counts) this.log.showRules(news);
      if (news.slowness !== undefined) showSpeed(news.slowness);
      if (news.unreached) this.complaint = unreached(this.module, ...news.unreached);
      if (news.end !== undefined) this.end(news.end || this.complaint);
    } catch {
      this.end("The program sent a report that the page cannot read.");
    }
  }

  private end(failure: string): void {
    this.stop(failure ? "Failed" : "Finished");
    if (failure) this.editor.markLine(this.log.fail(failure));
  }

  private showWiring(found: Wiring | null): void {
    const wiring = found ?? this.module.job.wiring;
    const words = SIGNALS.filter((name) => name in wiring).map((name) => `${name}=${wiring[name]}`);
    if (typeof wiring.address === "number") words.unshift(`at 0x${wiring.address.toString(16)}`);
    if (wiring.kind) words.unshift(`${wiring.kind}`.toUpperCase());
    byId("wiring").textContent = `On a Pico: ${words.join(" ")}`;
  }
}

function unreached({ name }: Module, verb: string, driven: number[]): string {
  const drove = driven.length ? ` It drove GPIO ${driven.join(", ")}.` : "";
  const advice = "If it is for another module, choose that one.";
  return `The program never ${verb} the ${name}, whose wiring is shown above.${drove} ${advice}`;
}

function showSpeed(slowness: number): void {
  byId("speed").textContent = slowness > 1 ? `${Number(slowness)} times slower than real time` : "";
}

function showStatus(status: string): void {
  byId("status").textContent = status;
  byId("status").dataset.status = status;
  // Not `disabled`, which would drop the keyboard's focus.
  byId("stop").setAttribute("aria-disabled", `${status !== "Running"}`);
}
