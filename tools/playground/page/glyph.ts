// The 5x8 glyph editor.

import { byId, make } from "./dom.ts";

const [WIDTH, HEIGHT] = [5, 8];
const HEART = [0b00000, 0b01010, 0b11111, 0b11111, 0b11111, 0b01110, 0b00100, 0b00000];
const STEPS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export function setUpGlyphEditor(insert: (line: string) => void): void {
  const [grid, code, slot] = [byId("dots"), byId("glyph-code"), byId<HTMLSelectElement>("slot")];
  const rows = [...HEART];
  const dots = Array.from({ length: WIDTH * HEIGHT }, (_, index) => makeDot(index));
  let ink: boolean | undefined; // what a drag paints

  function makeDot(index: number): HTMLButtonElement {
    const [x, y] = [index % WIDTH, Math.floor(index / WIDTH)];
    const dot = make("button", { type: "button", "aria-label": `Row ${y + 1}, column ${x + 1}` });
    dot.tabIndex = index ? -1 : 0; // the grid is one stop for Tab, and the arrows move in it
    dot.onfocus = () => {
      for (const other of dots) other.tabIndex = other === dot ? 0 : -1;
    };
    dot.onkeydown = (event) => {
      const step = STEPS[event.key];
      if (!step) return;
      event.preventDefault();
      dots[((y + step[1] + HEIGHT) % HEIGHT) * WIDTH + ((x + step[0] + WIDTH) % WIDTH)].focus();
    };
    dot.onpointerdown = (event) => {
      dot.releasePointerCapture(event.pointerId); // so that a finger enters the other dots
      ink = !isOn(index);
      paint(index, ink);
    };
    dot.onpointerenter = ({ buttons }) => buttons && ink !== undefined && paint(index, ink);
    dot.onclick = ({ detail }) => detail === 0 && paint(index, !isOn(index));
    return dot;
  }

  function bit(index: number): number {
    return 1 << (WIDTH - 1 - (index % WIDTH));
  }

  function isOn(index: number): boolean {
    return (rows[Math.floor(index / WIDTH)] & bit(index)) !== 0;
  }

  function paint(index: number, on: boolean): void {
    if (isOn(index) !== on) rows[Math.floor(index / WIDTH)] ^= bit(index);
    show();
  }

  function show(): void {
    for (const [index, dot] of dots.entries()) dot.setAttribute("aria-pressed", `${isOn(index)}`);
    const numbers = rows.map((row) => `0b${row.toString(2).padStart(WIDTH, "0")}`);
    code.textContent = `lcd.glyph(${slot.value}, (${numbers.join(", ")}))`;
    byId("glyph-use").textContent = `"\\x0${slot.value}"`;
  }

  grid.append(...dots);
  slot.append(...Array.from({ length: 8 }, (_, number) => new Option(`${number}`)));
  slot.onchange = show;
  addEventListener("pointerup", () => {
    ink = undefined;
  });
  byId("glyph-clear").onclick = () => {
    rows.fill(0);
    show();
  };
  byId("glyph-insert").onclick = () => insert(code.textContent);
  show();
}
