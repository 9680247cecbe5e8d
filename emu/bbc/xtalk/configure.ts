import { SPACE, TAB } from "../../control_codes.ts";
import type { Task } from "../../task.ts";
import type { Bbc } from "../bbc.ts";
import { forcedBy, type Menu, MENUS, type Settings } from "./settings.ts";

const CLEAR = "\x0c";
const NAMES = Object.keys(MENUS) as Menu[];

/** Fits the options into lines, with the chosen one in brackets. */
function optionLines(menu: Menu, settings: Settings, width: number): string {
  const words = MENUS[menu].map((option) =>
    option === settings[menu] ? `[${option}]` : ` ${option} `
  );
  const lines = [" "];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length >= width) lines.push(" ");
    lines[lines.length - 1] += word;
  }
  return lines.join("\n");
}

/** The configure screen: Tab picks a menu, Space an option, and Escape leaves. */
export function* configure(bbc: Bbc, settings: Settings): Task {
  for (let current = 0;;) {
    const { columns } = bbc.vdu.screen;
    const menus = NAMES.map((menu, i) =>
      `${i === current ? ">" : " "}${menu}\n${
        optionLines(menu, settings, columns)
      }\n`
    );
    yield* bbc.writeText(
      `${CLEAR}X-Talk configuration\n\n${menus.join("")}\nTAB, SPACE, ESCAPE\n`,
    );

    const key = yield* bbc.read();
    const menu = NAMES[current];
    const options: readonly string[] = MENUS[menu];
    if (key === bbc.keyboard.escapeCharacter) break;
    if (key === TAB) current = (current + 1) % NAMES.length;
    if (key === SPACE && !(menu in forcedBy(settings))) {
      settings[menu] =
        options[(options.indexOf(settings[menu]) + 1) % options.length];
    }
  }
  Object.assign(settings, forcedBy(settings));
  yield* bbc.writeText(CLEAR);
}
