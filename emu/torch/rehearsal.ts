import { CALL_5_ENTRY, routineOf, RST_30_ENTRY } from "./memory_map.ts";
import type { Processor } from "./processor.ts";

/** How many T-states a program gets to show what it would do. */
const LENGTH = 200_000;
const LAST_CPN_FUNCTION = 127;

type Request = "status" | "poll" | "read" | "nothing" | "other";

function requestAt(processor: Processor, address: number): Request {
  if (address === routineOf("consoleStatus")) return "status";
  if (address === routineOf("consoleIn")) return "read";
  if (address !== CALL_5_ENTRY && address !== RST_30_ENTRY) return "other";
  const { c, e } = processor.cpu;
  const number = address === RST_30_ENTRY ? processor.immediate() : c;
  if (number === 11 || number === 6 && e === 0xfe) return "status";
  if (number === 6 && e === 0xff) return "poll";
  if (number === 1 || number === 3) return "read";
  return number > LAST_CPN_FUNCTION ? "nothing" : "other";
}

/** Whether the program would soon do anything but poll, if `key` were pressed. */
export function wouldAct(processor: Processor, key: number): boolean {
  const { cpu } = processor;
  return processor.rehearse(() => {
    for (let spent = 0; spent < LENGTH;) {
      spent += cpu.run(LENGTH - spent);
      if (!cpu.halted) return spent < LENGTH;
      cpu.halted = false;
      const address = cpu.pc - 1 & 0xffff;
      const request = requestAt(processor, address);
      if (request === "other" || request === "read" && !key) return true;
      const result = request === "nothing"
        ? 0
        : request === "status"
        ? key && 0xff
        : key;
      if (request === "poll" || request === "read") key = 0;
      processor.setResult(result);
      if (address === CALL_5_ENTRY) [cpu.hl, cpu.b] = [result, 0];
      processor.return();
    }
    return false;
  });
}
