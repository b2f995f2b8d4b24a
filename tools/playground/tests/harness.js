// The built page, served as `make serve` does but from a subfolder, in a real Chromium.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { after, before, test as nodeTest } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../../../", import.meta.url));
export const LCD = "from display import lcd\n";
/** Only a failure waits this long, so it can allow for a loaded machine. */
const PATIENCE_MS = 60_000;

let browser;
let server;
let home;

before(async () => {
  server = spawn(`${ROOT}.venv/bin/python`, ["-m", "playground.serve", `${ROOT}build`, "0"], {
    env: { ...process.env, BROWSER: "true" },
    stdio: ["ignore", "pipe", "ignore"],
  });
  home = `${/http:\S+/.exec(await once(server.stdout, "data"))[0]}playground/`;
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
});

after(async () => {
  server.kill();
  await browser?.close();
});

/** A first visit for each test. Each fails on an error in the page, or a request to elsewhere. */
export function test(name, body, options = {}) {
  nodeTest(name, async () => {
    const context = await browser.newContext(options);
    const mishaps = [];
    context.setDefaultTimeout(PATIENCE_MS);
    context.on("weberror", (event) => mishaps.push(event.error()));
    context.on("request", (request) => {
      const url = request.url();
      if (!/^(blob|file):/.test(url) && !url.startsWith(home)) mishaps.push(url);
    });
    try {
      const visit = new Visit(await context.newPage(), home);
      await visit.go();
      await body(visit, visit.page);
      assert.deepEqual(mishaps, []);
    } finally {
      await context.close();
    }
  });
}

export async function until(read, wanted) {
  const deadline = Date.now() + PATIENCE_MS;
  const matches = (found) => (wanted instanceof RegExp ? wanted.test(found) : found === wanted);
  let found = await read();
  while (!matches(found)) {
    if (Date.now() > deadline) assert.fail(`wanted ${wanted}, but found: ${found}`);
    await new Promise((resume) => setTimeout(resume, 25));
    found = await read();
  }
  return found;
}

class Visit {
  constructor(page, home) {
    this.page = page;
    this.home = home;
    this.editor = page.getByRole("textbox", { name: "Program" });
  }

  async go(url = this.home) {
    await this.page.goto("about:blank");
    await this.page.goto(url);
    await this.says("status", /./);
  }

  button(name) {
    return this.page.getByRole("button", { name });
  }

  choose(what, option) {
    return this.page.getByRole("combobox", { name: what }).selectOption(option);
  }

  /** Replace the program, as by pasting. */
  async write(source) {
    await this.editor.press("ControlOrMeta+a");
    await this.editor.evaluate((editor, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, source);
  }

  async run(source) {
    await this.write(source);
    await this.editor.press("ControlOrMeta+Enter");
  }

  async source() {
    return (await this.page.locator(".cm-line").allTextContents()).join("\n");
  }

  text(id) {
    return this.page.locator(`#${id}`).textContent();
  }

  says(id, wanted) {
    return until(() => this.text(id), wanted);
  }

  /** Wait for the glass, as a screen reader has it. */
  shows(wanted) {
    const label = () => this.page.locator("#glass").getAttribute("aria-label");
    return until(async () => (await label()).replace(/^\S+ display: /, ""), wanted);
  }

  async link() {
    await this.button("Copy link").click();
    return this.page.getByRole("textbox", { name: "Link" }).inputValue();
  }
}
