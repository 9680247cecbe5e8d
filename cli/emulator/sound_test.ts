import { assertEquals } from "@std/assert";
import { textOf } from "../../testdata/test_util.ts";
import { Sandbox } from "../test_util.ts";
import { analogueInputs, parseAnalogue } from "./analogue_flag.ts";

Deno.test("--sound records a bell that is still queued at the end, and spares other files", async () => {
  using box = new Sandbox();
  await box.ok("new a.ssd --fs dfs");
  box.write("bell", "\x07");
  await box.ok("put a.ssd bell");
  const ring = ["emu", "a.ssd", "-c", "TYPE BELL", "--sound"];
  await box.ok([...ring, "a.wav"]);
  await box.ok([...ring, "a.wav"]);
  const wav = box.read("a.wav");
  const view = new DataView(wav.buffer);
  assertEquals(textOf(wav.subarray(8, 16)), "WAVEfmt ");
  assertEquals(
    [4, 24, 40].map((offset) => view.getUint32(offset, true)),
    [wav.length - 8, 44100, wav.length - 44],
  );
  const samples = [...new Int16Array(wav.buffer, 44)];
  const heard = samples.length - samples.findIndex((sample) => sample !== 0);
  assertEquals(heard, 29 * 441);

  await box.fails([...ring, "a.ssd"], /is in a drive/, 2);
  await box.fails([...ring, "bell"], /not an earlier recording/);
  box.write("folder/file", "");
  await box.fails("emu folder -c DIR --sound folder/a.wav", /is in a drive/, 2);
});

Deno.test("--analogue takes channels and buttons, within their ranges", () => {
  assertEquals(
    analogueInputs(["4=65535", "buttons=3"].map(parseAnalogue)),
    [3, 0, 0, 0, 65535],
  );
  for (const text of ["0=1", "5=1", "1=65536", "1=-1", "1=", "buttons=4"]) {
    assertEquals(parseAnalogue(text), undefined, text);
  }
});
