// Times a BASIC program on our BBC Micro, from switch-on, with a given ROM.

import { cpuUsage } from "node:process";
import { bbcMicro } from "../../emu/bbc/micro.ts";
import { runUnattended } from "../../emu/unattended.ts";

const keys = `${Deno.readTextFileSync(Deno.args[0])}RUN\n`;
const rom = Deno.readFileSync(Deno.args[1]);

const before = cpuUsage();
const { text } = runUnattended(bbcMicro, { drives: [], rom }, keys);
const { user, system } = cpuUsage(before);
console.log(JSON.stringify({ text, seconds: (user + system) / 1e6 }));
