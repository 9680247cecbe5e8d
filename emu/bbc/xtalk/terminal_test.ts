import { assert, assertEquals, assertMatch } from "@std/assert";
import { range } from "../../../lib/bytes.ts";
import { XOFF, XON } from "../../../lib/xtalk/wire.ts";
import {
  assertSameBytes,
  bytesOf,
  noise,
  textOf,
} from "../../../testdata/test_util.ts";
import { SECOND } from "../../clock.ts";
import { dfsDiscWith, Rig } from "../test_util.ts";

const [GET, PUT] = ["\x010", "\x011"];
const BINARY = [0, 0, 1];

async function rigWith(files, options) {
  const image = await dfsDiscWith(files, options);
  return { rig: new Rig(image), volume: image.volume };
}

Deno.test("terminal mode reaches the host, and control-f2 the disc", async () => {
  const { rig } = await rigWith({ LOCAL: "x" });
  rig.store.files.set("REMOTE", { data: noise(9) });
  assertMatch(rig.type("FILES\r"), /^FILES\nREMOTE +9\nCommand:$/);
  assertMatch(
    rig.type(["Ctrl+F2", ..."CAT\rNONE\r\r"]),
    /LOCAL[^]*\*\* Bad command\n/,
  );
  rig.type("\x017");
  assertEquals([rig.breaks, rig.type("\x016HELP\r").includes("XTALK")], [
    1,
    true,
  ]);
});

Deno.test("lists of text files go both ways, with each end's line ends", async () => {
  const { rig, volume } = await rigWith({
    A: "one\rtwo\r\n",
    B: "x".repeat(600),
  });
  assertMatch(
    rig.type(`${PUT}A,B\rHA,HB\r`),
    /Disc >>> Host\n.*\n.*\nA {2}HA\nB >> HB\n/,
  );
  assertEquals(textOf(rig.store.read("HA").data), "one\ntwo\n");
  assertMatch(
    rig.type(`${GET}HA,HA\rB,:2.C\rn`),
    /B exists. Overwrite \(Y\/N\)\? N\nHA {2}:2.C\n/,
  );
  assertEquals([volume.find("B").size, textOf(volume.read(":2.C"))], [
    600,
    "one\rtwo\r",
  ]);
  rig.type(`${GET}HA\rB\ry`);
  assertEquals(volume.find("B").size, 8);
});

Deno.test("every byte value, an empty file and a whole disc arrive exactly", async () => {
  const { rig, volume } = await rigWith({}, { name: "a.ssd", tracks: 40 });
  rig.configure(...BINARY);
  for (
    const [i, data] of [
      Uint8Array.from(range(256)),
      new Uint8Array(),
      noise(398 * 256),
    ].entries()
  ) {
    rig.store.files.set(`DOWN${i}`, { data });
    rig.type(`${GET}DOWN${i}\rF\r${i ? "Y" : ""}${PUT}F\rUP${i}\r`);
    assertSameBytes(volume.read("F"), data);
    assertSameBytes(rig.store.read(`UP${i}`).data, data);
  }
  const count = (code) => rig.wire.micro.filter((byte) => byte === code).length;
  assert(count(XOFF) > 99 && count(XON) === count(XOFF));
});

Deno.test("the configure screen sets the rate, and the extension carries addresses", async () => {
  const { rig, volume } = await rigWith();
  const attributes = { load: 0xffff1900, exec: 0x28023, locked: true };
  volume.write("A", bytesOf("x".repeat(1200)), attributes);
  assertMatch(
    rig.configure(2, 0, 1, 0, 0, 1),
    /\[75\/1200\][^]*\[Binary\][^]*\[On\]/,
  );
  const start = rig.machine.clock.now;
  rig.type(`${PUT}A\rA\r`);
  const middle = rig.machine.clock.now;
  rig.type(`${GET}A\rB\r`);
  assertEquals(
    [middle - start, rig.machine.clock.now - middle].map((time) =>
      Math.round(time / SECOND / 10)
    ),
    [17, 1],
  );
  const { load, exec, locked } = volume.find("B");
  assertEquals({ load, exec, locked }, attributes);
});

Deno.test("mistakes get the messages of Appendix I", async () => {
  const { rig } = await rigWith({ A: "x" }, { name: "a.ssd", tracks: 40 });
  rig.store.files.set("BIG", { data: new Uint8Array(200000).fill(65) });
  const mistakes = {
    [`${PUT}NONE\rX\r`]: "** Unable to open local file.",
    [`${PUT}\r`]: "** Null filename.",
    [`${GET}NONE\rB\r`]:
      "** Trigger character not received.\n** Host: File NONE does not exist.",
    [`${PUT}A\rBIG\r`]:
      "** Trigger character not received.\n** Host: File already exists.",
    [`${GET}BIG\rB\r`]: "** Transfer aborted - file too large.",
    [`${GET}BIG\rA.B.C\r`]: "** Bad name",
  };
  for (const [keys, message] of Object.entries(mistakes)) {
    assertEquals(
      rig.type(keys).split(/\n(?=\*\*)/).slice(1).join("\n"),
      `${message}\n`,
    );
  }
  rig.spoil = () => [];
  assertMatch(rig.type(`${PUT}A\rB\r`), /\*\* Incorrect prompt from host.\n$/);
});

Deno.test("Escape aborts in each direction, as does a host that closes", async () => {
  const { rig, volume } = await rigWith({ A: noise(9000) });
  rig.store.files.set("H", { data: noise(9000) });
  const partWay = (keys, sender, act) => {
    const limit = rig.wire[sender].length + 2000;
    let done = false;
    return rig.type(
      keys,
      () => done ||= rig.wire[sender].length > limit && (act(), true),
    );
  };
  const escape = () => rig.machine.press("\x1b");
  assertMatch(partWay(`${PUT}A\rX\r`, "micro", escape), /aborted by user.\n$/);
  assertMatch(partWay(`${GET}H\rX\r`, "host", escape), /aborted by user.\n$/);
  const close = () => rig.host.abandonTransfer("Closing.");
  assertMatch(
    partWay(`${PUT}A\rX\r`, "micro", close),
    /aborted by host.\n\*\* Host: Closing.\n$/,
  );
  assertMatch(
    partWay(`${GET}H\rX\r`, "host", close),
    /aborted by host.\n\*\* Host: Closing.\n$/,
  );
  assertEquals([volume.list().length, rig.store.files.size], [1, 1]);
});

Deno.test("after Break, the recovery sequences work when typed", async () => {
  const { rig } = await rigWith({ A: noise(9000) });
  rig.store.files.set("H", { data: new Uint8Array(90000).fill(65) });
  for (
    const [keys, sender, recovery] of [[`${PUT}A\rX\r`, "micro", "?\r\r"], [
      `${GET}H\rX\r`,
      "host",
      "\x11\x1bA\r\r",
    ]]
  ) {
    const limit = rig.wire[sender].length + 2000;
    let pressed = false;
    rig.type(
      keys,
      () =>
        pressed ||= rig.wire[sender].length > limit &&
          (rig.machine.reset(), true),
    );
    assertMatch(rig.type(`XTALK\r${recovery}`), /Command:$/);
    assertMatch(rig.type("FILES\r"), /^FILES\nH +90000\nCommand:$/);
  }
});

Deno.test("a download that ends as a block is written does not wait for its prompt", async () => {
  const { rig } = await rigWith();
  rig.configure(0, 0, 1);
  for (const size of [1023, 1024, 1025, 1030]) {
    rig.store.files.set("A", { data: new Uint8Array(size).fill(0x41) });
    const start = rig.machine.clock.now;
    rig.type(`${GET}A\rF${size}\r`);
    assert(rig.machine.clock.now - start < 5 * SECOND, `${size} bytes`);
  }
});
