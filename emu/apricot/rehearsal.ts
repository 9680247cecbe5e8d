import { takeControlRequest } from "./control_request.ts";
import { idleAnswer } from "./devices/control.ts";
import type { Hardware } from "./hardware.ts";

/** How many instructions a program gets to show what it would do. */
const LENGTH = 20_000;
const DOS = 0x21;

/** Whether the program would soon do anything but poll, if `key` were pressed. */
export function wouldAct(
  { cpu, processor, devices }: Hardware,
  key: number,
): boolean {
  return processor.rehearse(() => {
    const end = cpu.instructions + LENGTH;
    while (cpu.run(end - cpu.instructions) === "halt") {
      const request = takeControlRequest(processor, processor.entry);
      if (request) {
        const result = idleAnswer(devices, request.device, request.command);
        if (result === undefined) return true;
        request.answer(result);
        continue;
      }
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
