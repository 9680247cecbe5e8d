// jsbeeb's side of `deno task bench basic`. It saves its BASIC ROM as the second
// argument, and times the program in the first. Booting and typing are not timed.

import { cpuUsage } from "node:process";
import { Beeb } from "./jsbeeb_test_util.ts";

const [program, rom] = Deno.args;
const beeb = await Beeb.boot();
Deno.writeFileSync(rom, beeb.peek(0x8000, 0x4000));
for (const line of Deno.readTextFileSync(program).trimEnd().split("\n")) {
  await beeb.enter(line);
}

const before = cpuUsage();
await beeb.type("RUN");
let text = "";
while (!text.includes("\n>")) {
  beeb.run(0.1);
  text += beeb.printed().replace(/^\n>RUN/, "");
}
const { user, system } = cpuUsage(before);
console.log(JSON.stringify({ text, seconds: (user + system) / 1e6 }));
Deno.exit();
