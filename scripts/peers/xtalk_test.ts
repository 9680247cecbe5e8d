import { assert, assertEquals, assertMatch } from "@std/assert";
import { Sandbox } from "../../cli/test_util.ts";
import { createImage, openImage } from "../../lib/mod.ts";
import { bootstrapSteps } from "../../lib/xtalk/bootstrap.ts";
import { Host } from "../../lib/xtalk/host.ts";
import { MemoryStore } from "../../lib/xtalk/store.ts";
import { XOFF } from "../../lib/xtalk/wire.ts";
import {
  assertSameBytes,
  bytesOf,
  noise,
  textOf,
} from "../../testdata/test_util.ts";
import { Beeb } from "./jsbeeb_test_util.ts";

const BAUD = 9600;
/** What a serial adapter may still send after XOFF. */
const IN_FLIGHT = 64;
const SLICE = 0.05;

const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const BIG = noise(33000, 1);
const OLD = noise(300, 2);

/** A Beeb and our host, on a cable that pays no heed to RTS unless told to. */
class Bench {
  store = new MemoryStore();
  host;
  queue = [];
  screen = "";
  /** Bytes so far in each direction, and which of them to spoil. */
  count = { down: 0, up: 0 };
  spoil = {};
  pauses = 0;
  handshake = false;
  mostBacklog = 0;

  constructor(beeb) {
    this.beeb = beeb;
    beeb.plugIn({
      onTransmit: (byte) => {
        if (byte === XOFF) this.pauses++;
        this.host?.receive(this.#carry("up", byte));
      },
      tryReceive: (rts) => {
        // Linked, as they are in many cables.
        if (this.handshake) beeb.setCts(rts);
        if (this.handshake && !rts) return -1;
        this.mostBacklog = Math.max(this.mostBacklog, beeb.backlog);
        while (this.queue.length < IN_FLIGHT) {
          const byte = this.host?.next();
          if (byte === undefined) break;
          this.queue.push(byte);
        }
        return this.queue.length ? this.#carry("down", this.queue.shift()) : -1;
      },
    });
  }

  #carry(way, byte) {
    return ++this.count[way] === this.spoil[way] ? byte ^ 1 : byte;
  }

  /** Runs until the screen matches, and returns and forgets what it showed. */
  until(pattern) {
    for (let waited = 0; !pattern.test(this.screen); waited += SLICE) {
      assert(waited < 120, `no ${pattern} in ${this.screen}`);
      this.beeb.run(SLICE);
      this.host.tick(SLICE);
      this.screen += this.beeb.printed();
    }
    const { screen } = this;
    this.screen = "";
    return screen;
  }

  async start(key, from, to, mode) {
    this.beeb.press(key);
    await this.beeb.type(from);
    await this.beeb.type(to);
    this.beeb.press(mode);
  }

  get = (from, to, mode = "B") => this.start("F10", from, to, mode);
  put = (from, to, mode = "B") => this.start("F1", from, to, mode);
  finish = () => this.until(/Command:$/);

  async volume() {
    const { volume } = await openImage(this.beeb.disc(), { name: "a.ssd" });
    assertEquals(volume.check(), []);
    return volume;
  }

  async contents() {
    const volume = await this.volume();
    return volume.list().map((
      { id: _, ...file },
    ) => [file, volume.read(file.name)]);
  }
}

Deno.test("our BASIC program talks to our host, on Acorn's MOS and DFS", async (t) => {
  using box = new Sandbox();
  const image = await createImage({ filesystem: "dfs" });
  image.volume.write("OLD", OLD);
  image.volume.write("XT-1", OLD);
  image.volume.write("MIXED", bytesOf("A\r\nB\n\rC\r\rD\n\nE?#\r"));
  // This leaves room for BIG once, and about 22K more.
  image.volume.write("FILLER", new Uint8Array(535 * 256));
  box.write("a.ssd", image.toBytes());
  const beeb = await Beeb.boot(box.path("a.ssd"));
  const bench = new Bench(beeb);
  const { files } = bench.store;
  // The line ends in the addresses must not be converted with the text's.
  const attributes = { load: 0xffff0a0d, exec: 0x0d0a, locked: true };
  files.set("ALL", { data: ALL_BYTES, attributes });
  files.set("EMPTY", { data: new Uint8Array() });
  files.set("TEXT", { data: bytesOf("ONE\n\nTWO?\n"), attributes });
  files.set("BIG", { data: BIG });

  /** Asserts how a transfer fails, and that neither end's files change. */
  async function assertFails(message, transfer) {
    const before = [await bench.contents(), [...files.keys()]];
    await transfer();
    assertMatch(bench.finish(), message);
    assertEquals([await bench.contents(), [...files.keys()]], before);
  }

  // Each step needs the machine as the last one left it.
  const step = async (name, body) => assert(await t.step(name, body));

  await step("it is typed down the line", async () => {
    await beeb.enter("5REM STALE");
    await beeb.type("*FX 2,1");
    bench.queue.push(...bytesOf("NOISE"));
    let due = beeb.seconds;
    for (const { bytes, pause } of bootstrapSteps(BAUD)) {
      bench.queue.push(...bytes);
      due += bytes.length * 10 / BAUD + pause / 1000;
      beeb.run(due - beeb.seconds);
    }
    // The ACIA took them at the full rate, and BASIC never fell a line behind.
    assertEquals(bench.queue, []);
    assert(bench.mostBacklog < 64, `a backlog of ${bench.mostBacklog}`);
    beeb.printed();
    assertEquals(await beeb.enter('SAVE "XTALK"'), []);
    bench.host = new Host(bench.store);
    // Its first prompt went by before the BBC was listening.
    while (bench.host.next() !== undefined);
    await beeb.type("RUN");
    assertMatch(bench.finish(), /f0 Get files/);
  });

  await step("the terminal lists the host's files", async () => {
    await beeb.type("FILES");
    assertMatch(bench.finish(), /\nALL +256\nEMPTY +0\n/);
  });

  await step("every byte value, no bytes, addresses and the lock", async () => {
    await bench.get("ALL,EMPTY", "B.ALL,:0.EMPTY");
    assertMatch(bench.finish(), /\nALL > B.ALL\nEMPTY +:0.EMPTY\n/);
    const volume = await bench.volume();
    assertSameBytes(volume.read("B.ALL"), ALL_BYTES);
    assertEquals(volume.find("EMPTY").size, 0);
    const { load, exec, locked } = volume.find("B.ALL");
    assertEquals({ load, exec, locked }, attributes);
    assertSameBytes(volume.read("XT-1"), OLD);

    await bench.put("B.ALL,EMPTY", "A2,E2");
    assertMatch(bench.finish(), /\nB.ALL > A2\nEMPTY +E2\n/);
    assertEquals(files.get("A2"), files.get("ALL"));
    assertEquals(files.get("E2").data.length, 0);
  });

  await step("text has its line ends converted", async () => {
    await bench.get("TEXT", "TEXT", "T");
    bench.finish();
    assertEquals(textOf((await bench.volume()).read("TEXT")), "ONE\r\rTWO?\r");
    await bench.put("TEXT,MIXED", "T2,M2", "T");
    bench.finish();
    assertEquals(files.get("T2"), files.get("TEXT"));
    assertEquals(textOf(files.get("M2").data), "A\nB\nC\n\nD\n\nE?#\n");
  });

  await step("a file bigger than memory", async () => {
    await bench.get("BIG", "BIG");
    assertMatch(bench.finish(), /\nBIG >{128} BIG\n/);
    assert(bench.pauses > 1);
    assertSameBytes((await bench.volume()).read("BIG"), BIG);
    await bench.put("BIG", "BIG2");
    assertMatch(bench.finish(), /\nBIG >{128} BIG2\n/);
    assertSameBytes(files.get("BIG2").data, BIG);
  });

  await step("Escape leaves no part-file, and spares the old one", async () => {
    await assertFails(/\*\* Transfer aborted by user\./, async () => {
      await bench.get("BIG", "OLD");
      bench.until(/Overwrite OLD/);
      beeb.press("Y");
      // By now some of it is on the disc.
      const { pauses } = bench;
      while (bench.pauses === pauses) bench.until(/>/);
      bench.until(/>{3}/);
      beeb.press("ESCAPE");
    });
    await assertFails(/\*\* Transfer aborted by user\./, async () => {
      await bench.put("XTALK", "X");
      bench.until(/XTALK >/);
      beeb.press("ESCAPE");
    });
  });

  await step("a corrupted byte is caught at either end", async () => {
    await assertFails(/\*\* Checksum Faulty\./, () => {
      bench.spoil = { down: bench.count.down + 250 };
      return bench.get("ALL", "X");
    });
    await assertFails(/\*\* Host: Abnormal termination/, () => {
      bench.spoil = { up: bench.count.up + 250 };
      return bench.put("B.ALL", "X");
    });
  });

  await step("either end may refuse, and the host may give up", async () => {
    await assertFails(
      /\*\* Trigger character not received\.\n\*\* Host: File X does not exist/,
      () => bench.get("X", "X"),
    );
    await assertFails(/\*\* Unable to open local/, () => bench.put("X", "X"));
    await assertFails(/\*\* Null filename\./, () => bench.put("", "X"));
    await assertFails(/\*\* Locked/, () => bench.get("ALL", "TEXT"));
    for (const [start, name] of [[bench.get, "BIG"], [bench.put, "XTALK"]]) {
      await assertFails(/aborted by host\.\n\*\* Host: Closing\./, async () => {
        await start(name, "X");
        bench.until(new RegExp(`${name} >`));
        bench.host.abandonTransfer("Closing.");
      });
    }
  });

  await step("a full disc spares the old file", async () => {
    await assertFails(/\*\* (Can't extend|Dis[ck] full)/, async () => {
      await bench.get("BIG", "OLD");
      bench.until(/Overwrite OLD/);
      beeb.press("Y");
    });
  });

  await step("it overwrites only when told to", async () => {
    const answer = async (key) => {
      await bench.get("ALL", "OLD");
      bench.until(/Overwrite OLD \(Y\/N\)\?/);
      beeb.press(key);
    };
    await assertFails(/N\n/, () => answer("N"));
    await answer("Y");
    bench.finish();
    assertSameBytes((await bench.volume()).read("OLD"), ALL_BYTES);
  });

  await step("no byte so far has overrun the ACIA or the MOS's buffer", () => {
    assertEquals(beeb.overruns, 0);
    assert(bench.mostBacklog < 192, `a backlog of ${bench.mostBacklog}`);
  });

  await step("with RTS and CTS, it recovers from a full buffer", async () => {
    bench.handshake = true;
    beeb.press("F10");
    bench.queue.push(...new Uint8Array(400).fill(0x20));
    await beeb.type("ALL");
    await beeb.type("AGAIN");
    assert(bench.queue.length > 0);
    beeb.press("B");
    assertMatch(bench.finish(), /ALL > AGAIN/);
    assertSameBytes((await bench.volume()).read("AGAIN"), ALL_BYTES);
  });

  await step("f2 runs a star command, and f6 returns to BASIC", async () => {
    beeb.press("F2");
    await beeb.type("INFO BIG");
    assertMatch(bench.finish(), /BIG +000000 000000 0080E8/);
    beeb.press("F6");
    bench.until(/\n>$/);
    await beeb.type("PRINT 6*7");
    assertMatch(bench.until(/\n>$/), /42/);
  });
});
