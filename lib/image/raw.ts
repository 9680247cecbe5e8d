import type { Container } from "./container.ts";
import { Medium } from "./medium.ts";

/** Sectors end to end, with no header: `.ssd`, `.dsd`, `.img`. */
export const raw: Container = {
  name: "raw",
  recognises: () => true,
  unpack(bytes) {
    const medium = new Medium(new Uint8Array(bytes));
    return { medium, pack: () => medium.read(0, medium.length) };
  },
};
