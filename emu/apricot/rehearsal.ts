import { TRIAL_KEYS } from "../idle_watch.ts";
import type { Processor } from "./processor.ts";

/** How many instructions a program gets to show what it would do. */
const LENGTH = 20_000;
const DOS = 0x21;

/** Whether the program would soon do anything but poll, if `key` were pressed. */
function wouldAct(processor: Processor, key: number): boolean {
  const { cpu } = processor;
  return processor.rehearse(() => {
    const end = cpu.instructions + LENGTH;
    while (cpu.run(end - cpu.instructions) === "halt") {
      if (processor.entry !== DOS) return true;
      processor.returnFromInterrupt();
      const polls = cpu.ah === 6 && cpu.dl === 0xff;
      const reads = key !== 0 && [1, 7, 8].includes(cpu.ah);
      if (cpu.ah === 0x0b) cpu.al = key && 0xff;
      else if (polls || reads) [cpu.al, cpu.zero, key] = [key, !key, 0];
      else return true;
    }
    return processor.triedPort;
  });
}

/**
 * Whether a polling program is waiting for a key. It is, if a key would make it
 * act when nothing else would; one that is working carries on regardless.
 */
export function isWaitingForKey(processor: Processor): boolean {
  return !wouldAct(processor, 0) &&
    TRIAL_KEYS.some((key) => wouldAct(processor, key));
}
