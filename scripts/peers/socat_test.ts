import { assertEquals } from "@std/assert";
import { Sandbox } from "../../cli/test_util.ts";
import { startHost } from "../../cli/transfer/test_util.ts";

Deno.test("with socat between the emulator and the host, the wire is worked example 1", async () => {
  using box = new Sandbox();
  Deno.mkdirSync(box.path("dir"));
  await box.ok("new a.ssd --fs dfs");
  await box.ok("put a.ssd - --as NOTE", "HI?\rOK\r");
  await using host = await startHost(box, "--dir dir --pty --terminal-mode 1");

  const socat = box.spawn([
    "socat",
    "-r",
    "micro.bin",
    "-R",
    "host.bin",
    "PTY,link=line,rawer,wait-slave,pty-interval=0.02",
    `OPEN:${host.place},rawer`,
  ]);
  await box.shell(
    "for i in $(seq 500); do [ -e line ] && break; sleep 0.02; done",
  );
  await box.ok(
    "emu a.ssd --serial line -c XTALK --timeout 60",
    "\x011NOTE\nNOTE\n",
  );
  await socat.output();

  assertEquals(
    box.text("micro.bin"),
    "XTPUT T\rNOTE\rHI#3F#0AOK#0A\r?\r2CEF\r",
  );
  assertEquals(box.text("host.bin"), "Command:\r\nFile:\r\n!\r\nCommand:");
  assertEquals(box.text("dir/NOTE"), "HI?\nOK\n");
});
