import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { pathToFileURL } from "node:url";
import { LCD, ROOT, test, until } from "./harness.js";

const SITE = `${ROOT}build/playground/`;
const EXAMPLES = `${ROOT}firmware/examples/`;
const SOMETHING = /^(?!blank$)/;

test("the site is small, and opens with an example running, from a disk too", async (visit) => {
  const size = readdirSync(SITE).reduce((sum, name) => sum + statSync(SITE + name).size, 0);
  assert.ok(size < 2_500_000, `${size} bytes`);
  await visit.shows(SOMETHING);
  await visit.go(pathToFileURL(`${SITE}index.html`).href);
  await visit.shows(SOMETHING);
});

test("every example shows something, on the module that it names", async (visit, page) => {
  for (const file of readdirSync(EXAMPLES).filter((name) => name.endsWith(".py"))) {
    await visit.choose("Program", file.replace(".py", ""));
    await visit.shows(SOMETHING);
    const named = /^# module: (\S+)/m.exec(readFileSync(EXAMPLES + file, "utf8"))?.[1];
    assert.equal(await page.inputValue("#module"), named ?? "20x4");
    assert.equal((await visit.text("failure")) + (await visit.text("rules")), "", file);
  }
});

const SAME_PIXELS = `
import sys
from PIL import Image, ImageChops
ours, theirs = (Image.open(path).convert("RGB") for path in sys.argv[1:])
assert ours.size == theirs.size
difference = ImageChops.difference(ours, theirs)
for x in (0, ours.width - 80):  # the corners are round, and only one of the two smooths them
    for y in (0, ours.height - 80):
        difference.paste((0, 0, 0), (x, y, x + 80, y + 80))
assert not difference.getbbox(), difference.getbbox()
`;
const SCENES = [
  ["20x4", readFileSync(`${EXAMPLES}alphabets.py`, "utf8")],
  ["128x64", readFileSync(`${EXAMPLES}demo_128x64.py`, "utf8")],
  ["16x1-tall", `${LCD}lcd.show("gypsy")\nlcd.move(6, 0)\nlcd.cursor()\nlcd.backlight(False)`],
  ["16x2", "print('never started, and so with its row of boxes')"],
];

test("the saved picture is that of `lcdtool sim --png`, pixel for pixel", async (visit, page) => {
  const folder = mkdtempSync(`${tmpdir()}/playground-`);
  const [program, ours, theirs] = ["main.py", "a.png", "b.png"].map((name) => `${folder}/${name}`);
  try {
    for (const [module, source] of SCENES) {
      await visit.choose("Module", module);
      await visit.run(source);
      await visit.says("status", "Finished");
      const download = page.waitForEvent("download");
      await visit.button("Save PNG").click();
      await (await download).saveAs(ours);
      writeFileSync(program, source);
      const options = ["--module", module, "--png", theirs];
      execFileSync(`${ROOT}.venv/bin/lcdtool`, ["sim", ...options, program]);
      execFileSync(`${ROOT}.venv/bin/python`, ["-c", SAME_PIXELS, ours, theirs]);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test("the cursor blinks, even when the program has ended", async (visit, page) => {
  await visit.run(`${LCD}lcd.cursor(blink=True)`);
  await visit.says("status", "Finished");
  const looks = [];
  await until(async () => {
    const look = await page.locator("#glass").evaluate((canvas) => canvas.toDataURL());
    if (look !== looks.at(-1)) looks.push(look);
    return looks.length >= 4;
  }, true);
  assert.ok(looks[1] === looks[3]);
});

test("time is real time, whether a program sleeps or spins", async (visit) => {
  // At the simulator's own 1 us for each look at the clock, the spin would take minutes.
  const start = Date.now();
  await visit.run(`import time
time.sleep(1)
start = time.ticks_ms()
while time.ticks_diff(time.ticks_ms(), start) < 1000:
    sum(range(10_000))`);
  await visit.says("status", "Finished");
  assert.ok(Date.now() - start > 1900);
});

test("the wiring is taken from the program", async (visit) => {
  await visit.run(`# module: 20x2
from machine import I2C, Pin
from pico_i2c_lcd import I2cLcd
I2cLcd(I2C(0, sda=Pin(0), scl=Pin(1)), 0x3F, 2, 20).putstr("On a backpack, wide!")`);
  await visit.shows("On a backpack, wide!");
  await visit.says("wiring", /PCF8574 at 0x3f/);
  await visit.run(`from lcd import CharLCD, Parallel
CharLCD(Parallel(rs=16, e=17, data=(18, 19, 20, 21))).show("On pins")`);
  await visit.shows("On pins");
  await visit.says("wiring", /rs=16 e=17 data=18,19,20,21$/);
  await visit.run("from machine import Pin\nPin(9, Pin.OUT, value=1)");
  await visit.says("failure", /never strobed the module.*GPIO 9/);
});

test("a traceback has the program's own lines, and leads to them", async (visit, page) => {
  await visit.run(`${LCD}def fail():\n    lcd.text("x", 99, 0)\n\nfor _ in "ab":\n    fail()`);
  const text = await visit.says("failure", /ValueError: col/);
  assert.match(text, /line 6, in <module>\n.*line 3, in fail\n/);
  assert.doesNotMatch(text, /lcdsim|playground/);
  assert.equal(await page.textContent(".cm-line.failed"), '    lcd.text("x", 99, 0)');
  await visit.button("line 6").click();
  await page.keyboard.type("#");
  assert.match(await visit.source(), /\n# {4}fail\(\)$/);
  await visit.run("x = 1\nwhile x\n    pass");
  await visit.says("failure", /line 2\nSyntaxError/);
});

test("a broken rule is told while the program goes on", async (visit) => {
  await visit.run(`${LCD}import time\nfrom machine import Pin
for _ in range(10):\n    Pin(1).on()\n    Pin(1).off()\ntime.sleep(999)`);
  await visit.says("rules", /^Broken rule: busy: .*required [\d,]+ ns.*, 9 times$/);
  assert.equal(await visit.text("status"), "Running");
});

test("loops mean what they meant", async (visit) => {
  await visit.run(`words = ["b", "a"]
while(words):print(words.pop(), end="")
while n := len(words) + 1:  # while no:
    break
while not n if words else (
        n < 3):
    n += 1
else:
    print(n, """
while True:""", end="")
for i in 1, 2:
    if i == 1:
        continue
    print(i)`);
  await visit.says("output", "ab3 \nwhile True:2\n");
});

test("asyncio, hard handlers and files work as on a board", async (visit) => {
  await visit.run(`import errno, time, uasyncio as asyncio
from machine import Pin, Timer
flag = asyncio.ThreadSafeFlag()
async def after(ms):
    await asyncio.sleep_ms(ms)
    return ms
async def main():
    print(await asyncio.gather(after(20), after(10)))
    try:
        await asyncio.wait_for(after(9000), 0.05)
    except asyncio.TimeoutError:
        print("late")
    Timer(period=1100, hard=True, callback=lambda timer: (time.ticks_us(), flag.set()) and 0)
    await flag.wait()
    return "flagged"
print(asyncio.run(main()))
try:
    open("settings")
except OSError as error:
    with open("settings", "w") as file:
        file.write(errno.errorcode[error.errno])
print(open("settings").read())
input()`);
  await visit.says("failure", /EOFError: nothing can be typed/);
  await visit.says("output", "[20, 10]\nlate\nflagged\nENOENT\n");
});

test("garbage is collected in mid-program, and nothing else is", async (visit) => {
  // This makes 600 MB. Only the stack knows of the text that `%` has made so far.
  await visit.run(`import time
class Slow:
    def __str__(self):
        for _ in range(10):
            bytes(2_000_000)
        try:
            time.sleep_ms(40)
            raise KeyError([b"?" * size for size in range(1000)])
        except KeyError:
            return "0123456789"
print(("%s" * 30) % tuple(Slow() for _ in range(30)) == "0123456789" * 30)`);
  await visit.says("status", /Finished|Failed/);
  assert.equal(await visit.text("failure"), "");
  await visit.says("output", "True\n");
});
