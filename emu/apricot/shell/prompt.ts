import { driveLetter } from "../../drive.ts";
import { showDate, showTime } from "./clock_commands.ts";
import type { Session } from "./session.ts";

export const VERSION = "MS-DOS Version  2.00";

const CODES: Readonly<Record<string, (session: Session) => string>> = {
  $: () => "$",
  _: () => "\n",
  b: () => "|",
  d: ({ dos }) => showDate(dos.calendar),
  e: () => "\x1b",
  g: () => ">",
  h: () => "\b \b",
  l: () => "<",
  n: ({ files }) => driveLetter(files.currentDrive),
  p: (session) =>
    session.files.hasDrive(session.files.currentDrive)
      ? session.currentPath()
      : "",
  q: () => "=",
  t: ({ dos }) => showTime(dos.calendar),
  v: () => VERSION,
};

export function promptFor(session: Session): string {
  return (session.variables.get("PROMPT") ?? "$n$g").replace(
    /\$(.?)/g,
    (_, code: string) => CODES[code.toLowerCase()]?.(session) ?? "",
  );
}
