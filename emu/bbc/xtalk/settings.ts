import { BAUD_RATES, DEFAULT_BAUD } from "../serial_ula.ts";

/** Slow out and fast back, for Prestel. */
export const SPLIT_RATE = "75/1200";

/** The configure screen's menus. The last is ours: the original had five. */
export const MENUS = {
  "Baud rate": [...BAUD_RATES.map(String), SPLIT_RATE],
  "Transfer": ["Disc", "Tape", "Basic", "Wordwise", "Memory"],
  "Protocol": ["Text", "Binary"],
  "Data mask": ["8-bit", "7-bit"],
  "Cursor keys": ["Local", "Remote", "Program"],
  "Addresses": ["Off", "On"],
} as const;

export type Menu = keyof typeof MENUS;

/** The option that is chosen in each menu. */
export type Settings = Record<Menu, string>;

export function defaultSettings(): Settings {
  return {
    "Baud rate": String(DEFAULT_BAUD),
    "Transfer": "Disc",
    "Protocol": "Text",
    "Data mask": "8-bit",
    "Cursor keys": "Local",
    "Addresses": "Off",
  };
}

/** What a transfer to or from memory insists on. */
export function forcedBy({ Transfer: transfer }: Settings): Partial<Settings> {
  if (transfer === "Disc" || transfer === "Tape") return {};
  return {
    "Protocol": transfer === "Wordwise" ? "Text" : "Binary",
    "Data mask": "8-bit",
  };
}
