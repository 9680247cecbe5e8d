import type { Task } from "../../task.ts";
import { type Calendar, FIRST_YEAR } from "../dos/calendar.ts";
import { type Builtin, CommandError } from "./builtin.ts";
import { trim } from "./command_line.ts";
import type { Session } from "./session.ts";

const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];

/** Such as `Fri  6-01-1984`. */
export function showDate({ now, timestamp }: Calendar): string {
  const [year, month, day] = timestamp.split(/\D/);
  const date = `${+month}-${day}-${year}`;
  return `${WEEKDAYS[now.getUTCDay()]} ${date.padStart(10)}`;
}

/** Such as ` 9:30:44.50`. */
export function showTime({ now }: Calendar): string {
  return now.toISOString().slice(11, 22).replace(/^0/, " ");
}

/** Month, day and year as DOS has them, or a four-digit year first. */
function setDate(calendar: Calendar, text: string): boolean {
  if (!/^\d+([-/]\d+){2}$/.test(text)) return false;
  const [a, b, c] = text.split(/\D/).map(Number);
  if (a >= FIRST_YEAR) return calendar.setDate(a, b, c);
  return calendar.setDate(c >= 100 ? c : c + (c < 80 ? 2000 : 1900), a, b);
}

function setTime(calendar: Calendar, text: string): boolean {
  if (!/^\d+([:.]\d+){0,3}$/.test(text)) return false;
  const [hour, minute = 0, second, hundredths] = text.split(/\D/).map(Number);
  return calendar.setTime(hour, minute, second, hundredths);
}

function clockCommand(
  noun: string,
  usage: string,
  show: (calendar: Calendar) => string,
  set: (calendar: Calendar, text: string) => boolean,
): Builtin {
  function* run(session: Session, tail: string): Task {
    const { calendar } = session.dos;
    if (trim(tail)) {
      if (set(calendar, trim(tail))) return;
      throw new CommandError(`Invalid ${noun}`);
    }
    yield* session.print(`Current ${noun} is ${show(calendar)}\n`);
    for (;;) {
      const answer = trim(yield* session.ask(`Enter new ${noun}: `));
      if (!answer || set(calendar, answer)) return;
      yield* session.print(`\nInvalid ${noun}\n`);
    }
  }
  return {
    names: [noun.toUpperCase()],
    help: [usage, `show or set the ${noun}`],
    run,
  };
}

export const CLOCK_COMMANDS: readonly Builtin[] = [
  clockCommand("date", "[mm-dd-yy]", showDate, setDate),
  clockCommand("time", "[hh:mm:ss]", showTime, setTime),
];
