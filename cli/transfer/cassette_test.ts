import { assertEquals, assertMatch } from "@std/assert";
import { Sandbox } from "../test_util.ts";
import { startHost } from "./test_util.ts";

/** Starts X-Talk, chooses Tape, and downloads NOTE as MEMO. */
const KEYS = "XTALK\r\x013\t \x1b\x010NOTE\rMEMO\r\r\x016QUIT\r";

Deno.test({
  name: "X-Talk records on the file that --cassette names",
  ignore: Deno.build.os === "windows",
  async fn() {
    using box = new Sandbox();
    box.write("NOTE", "hello\n");
    await box.ok("new t.uef --fs tape");
    await using host = await startHost(box, "--dir . --pty");
    const emu = `emu --cassette t.uef --serial ${host.place} --timeout 30`;
    const { out } = await box.run(emu, KEYS);
    assertMatch(out, /NOTE {2}MEMO/);
    assertEquals(await box.ok("cat t.uef MEMO --text"), "hello\n");
  },
});

Deno.test("--cassette takes only a tape, and only for a BBC Micro", async () => {
  using box = new Sandbox();
  await box.ok("new t.uef --fs tape");
  await box.ok("new a.ssd --fs dfs");
  await box.ok("new a.dsd --fs cpn");
  for (
    const [args, message] of Object.entries({
      "a.ssd --cassette a.ssd": /not a tape/,
      "a.dsd --cassette t.uef": /takes no --cassette/,
      "a.ssd t.uef": /use --cassette/,
      "--cassette t.uef --printer t.uef": /is in a drive/,
    })
  ) assertMatch((await box.run(`emu ${args}`)).err, message);
});
