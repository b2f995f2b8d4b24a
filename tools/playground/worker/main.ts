// A worker runs one program. Its first message starts it, and the rest work the program's controls.

import type { Command, Start } from "../protocol.ts";
import { Interpreter } from "./interpreter.ts";
import { Outbox } from "./outbox.ts";

const outbox = new Outbox();
const commands: Command[] = [];

const interpreter = new Interpreter({
  print: (bytes) => outbox.print(bytes),
  report: (bytes) => outbox.report(bytes),
  async pause() {
    outbox.flush();
    await new Promise((resume) => setTimeout(resume, outbox.waitMs));
    return new TextEncoder().encode(JSON.stringify(commands.splice(0)));
  },
});

self.onmessage = async ({ data }: MessageEvent<Start>) => {
  self.onmessage = (event: MessageEvent<Command>) => commands.push(event.data);
  await interpreter.run(data);
  // This stands unless it has reported an end of its own.
  outbox.flush({ end: "The simulator failed, and the output says why." });
};

self.onunhandledrejection = (event) => {
  event.preventDefault();
  outbox.flush({ end: `MicroPython stopped: ${event.reason?.message ?? event.reason}` });
};
