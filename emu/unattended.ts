import type { Model, Surroundings } from "./machine.ts";
import { Transcript } from "./transcript.ts";
import { failureWhenStuck, Typist } from "./typist.ts";

/** Runs a machine flat out, with prepared keys, for at most `limit` on its clock. */
export function runUnattended(
  model: Model,
  surroundings: Omit<Surroundings, "notice" | "transcript">,
  keys = "",
  limit = Infinity,
): { text: string; failure?: string; notices: string[] } {
  let text = "";
  const notices = new Set<string>();
  const transcript = new Transcript((more) => text += more);
  const machine = model.create({
    ...surroundings,
    transcript,
    notice: (message) => notices.add(message),
  });
  const typist = new Typist();
  typist.add(keys);

  const run = (): string | undefined => {
    for (const wait of machine.run()) {
      if (machine.clock.now > limit) return "timed out";
      if (!wait) continue;
      if (
        wait.key &&
        (typist.type(machine, wait) || typist.finishCommand(machine))
      ) continue;
      if (wait.until === undefined) return failureWhenStuck(machine, wait);
      machine.clock.advanceTo(wait.until);
    }
    return machine.failure;
  };
  const failure = run();
  machine.switchOff?.();
  transcript.breakLine();
  transcript.flush(false);
  return { text, failure, notices: [...notices] };
}
