import { assert, assertEquals, assertMatch } from "@std/assert";
import { range } from "../../lib/bytes.ts";
import { bootstrapSteps } from "../../lib/xtalk/bootstrap.ts";
import {
  assertSameBytes,
  bytesOf,
  noise,
  textOf,
} from "../../testdata/test_util.ts";
import { connect, parseAddress } from "../serial/channel.ts";
import { Sandbox, TORCHDISC } from "../test_util.ts";
import { startHost } from "./test_util.ts";

const test = (name, fn) =>
  Deno.test({ name, ignore: Deno.build.os === "windows", fn });

/** Sends text, and returns the reply up to the prompt. */
async function exchange(channel, text, ending = "Command:") {
  await channel.write(bytesOf(text));
  let reply = "";
  while (!reply.endsWith(ending)) reply += textOf(await channel.read());
  return reply;
}

test("send and receive carry exact bytes and text, on each kind of disc", async () => {
  using box = new Sandbox();
  box.write("ALL", Uint8Array.from(range(256)));
  box.write("EMPTY", "");
  box.write("TEXT", "\xc2\xa35\r\nend\r\n");
  for (const fs of ["cpn", "dfs", "apricot"]) {
    await box.ok(`new ${fs} --fs ${fs}`);
    await box.ok(`new put-${fs} --fs ${fs}`);
    assertMatch(
      await box.ok(`transfer send ${fs} ALL EMPTY --baud 300`),
      /^ALL: 256 bytes, 1\d\.\d s on a real line at 300 baud\nEMPTY: /,
    );
    await box.ok(`transfer send ${fs} TEXT --text`);
    await box.ok(`put put-${fs} ALL EMPTY`);
    await box.ok(`put put-${fs} TEXT --text`);
    assertSameBytes(box.read(fs), box.read(`put-${fs}`));

    await box.ok(`transfer receive ${fs} ALL EMPTY -o out-${fs}`);
    await box.ok(`transfer receive ${fs} TEXT -o out-${fs} --text`);
    assertEquals([
      box.read(`out-${fs}/ALL`),
      box.text(`out-${fs}/EMPTY`),
      box.text(`out-${fs}/TEXT`),
    ], [box.read("ALL"), "", "£5\nend\n"]);
  }
});

test("DFS addresses and locks cross the wire, which --trace shows", async () => {
  using box = new Sandbox();
  box.write("game", "x");
  box.write("game.inf", "G.GAME FF1900 028023 L");
  await box.ok("new a.ssd --fs dfs");
  const { err } = await box.run("transfer send a.ssd game --trace");
  assertMatch(
    err,
    /^micro XTGET B A<CR>\n[^]*^host {2}!<C8>#00#19#FF#FF#23#80#02#00x<CR><LF>\n[^]*^micro <XOFF><XON>/m,
  );
  await box.ok("transfer receive a.ssd G.GAME -o out");
  assertEquals(
    box.text("out/G.GAME.inf"),
    "G.GAME FFFF1900 00028023 00000001 08\n",
  );
});

test("without flow control the disc overruns the port, and a failure changes nothing", async () => {
  using box = new Sandbox();
  box.write("FILE", noise(5000));
  box.write("BIG", noise(110000));
  await box.ok("new a.ssd --fs dfs --tracks 40");
  const blank = box.read("a.ssd");
  await box.fails(
    "transfer send a.ssd FILE --flow none",
    /Checksum Faulty. The port lost \d+ bytes to overrun/,
  );
  await box.fails(
    "transfer send a.ssd FILE BIG",
    /BIG: Transfer aborted - file too large/,
  );
  assertSameBytes(box.read("a.ssd"), blank);
  for (const flow of ["xon", "rts"]) {
    const { busySeconds, seconds, discSeconds } = await box.json(
      `transfer send a.ssd FILE --force --flow ${flow}`,
    );
    assert(busySeconds / (seconds - discSeconds) > 0.95);
  }
  await box.fails("transfer send a.ssd FILE", /already exists; --force/);
});

test("the emulator's X-Talk reaches a host in another process, by pty and by TCP", async () => {
  using box = new Sandbox();
  box.write("dir/note", "from the host\n");
  for (const [i, how] of ["--pty", "--listen 0"].entries()) {
    await using host = await startHost(box, `--dir dir ${how}`);
    await box.ok("new a.ssd --fs dfs --force");
    const target = i ? `tcp:${host.place}` : host.place;
    await box.ok([
      "emu",
      "a.ssd",
      "--serial",
      target,
      "-c",
      "XTALK",
      "--timeout",
      "60",
    ], `\x010NOTE\nN\n\x011N\nBACK${i}\n`);
    assertEquals([await box.ok("cat a.ssd N"), box.text(`dir/BACK${i}`)], [
      "from the host\r",
      "from the host\n",
    ]);
  }
});

test("no name leaves the host's folder, and an upload has a limit", async () => {
  using box = new Sandbox();
  box.write("secret", "safe");
  box.write("dir/sub/inner", "safe");
  Deno.symlinkSync("../secret", box.path("dir/link"));
  Deno.symlinkSync("../made", box.path("dir/dangling"));
  await using host = await startHost(
    box,
    "--dir dir --listen 0 --max-size 1K --terminal-mode 1",
  );
  assertMatch(host.place, /^127\.0\.0\.1:/);
  using channel = await connect(parseAddress(host.place));
  await exchange(channel, "");
  for (
    const name of [
      "../secret",
      box.path("secret"),
      "..\\secret",
      "sub/inner",
      "sub",
      "..",
      "link",
      "dangling",
    ]
  ) {
    for (
      const typed of [
        `TYPE ${name}\r`,
        `XTGET B\r${name}\r`,
        `XTPUT B\r${name}\r`,
      ]
    ) {
      assertMatch(
        await exchange(channel, typed),
        /\r\n\*\* Host: .*\r\nCommand:$/,
      );
    }
  }
  assertMatch(
    await exchange(channel, `XTPUT B\rBIG\r${"x".repeat(1025)}\r?\r0000\r`),
    /File too large/,
  );
  assertEquals(box.files(), [
    "dir/dangling",
    "dir/link",
    "dir/sub/inner",
    "secret",
  ]);
});

test("BeebEm's framing doubles FF, and its handshake reports are no data", async () => {
  using box = new Sandbox();
  await using host = await startHost(box, "--dir . --listen 0 --beebem");
  using channel = await connect(parseAddress(host.place));
  assertEquals(
    await exchange(channel, "\xff\x01a\xff\xff\xff\0b", "b"),
    "Command:a\xff\xffb",
  );
});

test("bootstrap types its program down the line", async () => {
  using box = new Sandbox();
  const child = box.spawn([
    ...TORCHDISC,
    "transfer",
    "bootstrap",
    "--listen",
    "0",
  ]);
  const reader = child.stdout.getReader();
  using channel = await connect(
    parseAddress(textOf((await reader.read()).value).split(/: |\n/)[1]),
  );
  const opening = bootstrapSteps(9600).slice(0, 2).map(({ bytes }) =>
    textOf(bytes)
  ).join("");
  assertEquals(await exchange(channel, "", opening), opening);
  child.kill();
  await Promise.all([reader.cancel(), child.stderr.cancel(), child.status]);
});

test("wrong usage and a wrong device are explained", async () => {
  using box = new Sandbox();
  await box.fails(
    "transfer host --pty",
    /--dir.*"torchdisc transfer host --help"/,
    2,
  );
  await box.fails("transfer host --dir .", /one of --pty/, 2);
  await box.fails(
    "transfer host --dir . --port /dev/null",
    /not a serial device/,
  );
  await box.fails("transfer send a b --baud 9601", /expected 75/, 2);
});

Deno.test("with --basic, the tokenised program is what crosses the wire", async () => {
  using box = new Sandbox();
  await box.ok("new a.ssd --fs dfs");
  await box.ok(
    `transfer send a.ssd ${box.write("a.bas", "10PRINT\n")} --as A --basic`,
  );
  assertEquals(
    (await box.run("cat a.ssd A")).bytes,
    Uint8Array.of(13, 0, 10, 5, 0xf1, 13, 255),
  );
  const { out, err } = await box.run(
    "transfer receive a.ssd A --basic -o - --trace",
  );
  assertEquals(out.trim(), "10PRINT");
  assertMatch(err, /<F1>/);
});
