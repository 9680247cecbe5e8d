// Runs the real Torch firmware. Its ROMs are not ours to ship: TORCH_ROMS names
// a folder with OS12.rom, BASIC2.rom, MCP120-CBL.rom and CCPN102.rom.

import { assertEquals } from "@std/assert";
import { join, resolve } from "../../cli/path.ts";
import { exists, SHARED } from "../../testdata/test_util.ts";
import { succeed } from "./test_util.ts";

const ROMS = Deno.env.get("TORCH_ROMS");
const SOURCE = join(SHARED, "torchsim/torchsim.c");

/** Tests that call `runTorch` are ignored without this. */
export const HAS_TORCH = !!ROMS && exists(ROMS) && exists(SOURCE);

/**
 * Switches on with a sandbox's images in drives A and B, and types the lines;
 * `@key Y` is a key without Return. The images are changed in place. Returns
 * what each command printed, by the command.
 */
export async function runTorch(box, images, lines) {
  const program = box.path("torchsim");
  if (!exists(program)) {
    await succeed(box, "gcc", "-O2", "-w", "-o", program, SOURCE, "-lz80ex");
  }
  const { code, out, err } = await box.exec(
    [program, resolve(ROMS), ...images],
    ["@wait 3", ...lines, ""].join("\n"),
  );
  assertEquals(code, 0, out + err);
  return Object.fromEntries(
    out.split(/NoNet:\d+[A-P]>/).slice(1).map((exchange) => {
      const [command, ...reply] = exchange.split("\n");
      return [command, reply.join("\n").trim()];
    }),
  );
}
