import { createDisc } from "../../lib/disc_image.ts";
import { Host } from "../../lib/xtalk/host.ts";
import { MemoryStore } from "../../lib/xtalk/store.ts";
import { bytesOf, textOf } from "../../testdata/test_util.ts";
import { SECOND } from "../clock.ts";
import { memoryDrive } from "../drive.ts";
import { Transcript } from "../transcript.ts";
import { bbcMicro } from "./micro.ts";

export async function dfsDiscWith(files = {}, options = {}) {
  const image = await createDisc({
    filesystem: "dfs",
    name: "a.dsd",
    ...options,
  });
  for (const [name, data] of Object.entries(files)) {
    image.volume.write(name, typeof data === "string" ? bytesOf(data) : data);
  }
  return image;
}

/** A BBC Micro in X-Talk's terminal mode, cabled to a host. */
export class Rig {
  store = new MemoryStore();
  host = new Host(this.store);
  /** What the line does to a byte: returns the bytes that arrive. */
  spoil = (byte, _sender) => [byte];
  /** Nothing reaches the micro before this time. */
  stalledUntil = 0;
  wire = { micro: [], host: [] };
  breaks = 0;
  #text = "";
  #toMicro = [];
  #transcript = new Transcript((more) => this.#text += more);

  constructor(image, surroundings = {}) {
    const serial = {
      transmit: (byte) => {
        this.wire.micro.push(byte);
        for (const arrived of this.spoil(byte, "micro")) {
          this.host.receive(arrived);
        }
      },
      receive: (ready) => {
        if (!ready || this.machine?.clock.now < this.stalledUntil) {
          return undefined;
        }
        for (
          let byte;
          this.#toMicro.length === 0 && (byte = this.host.next()) !== undefined;
        ) {
          this.wire.host.push(byte);
          this.#toMicro = this.spoil(byte, "host");
        }
        return this.#toMicro.shift();
      },
      sendBreak: () => this.breaks++,
    };
    this.machine = bbcMicro.create({
      drives: [memoryDrive(image.volume)],
      serial,
      transcript: this.#transcript,
      notice() {},
      ...surroundings,
    });
    this.main = this.machine.run();
    this.type("XTALK 3\r");
  }

  /** Types, runs until the machine only wants a key, and returns what it showed. */
  type(keys, meanwhile = () => {}) {
    const { clock } = this.machine;
    for (const key of keys) this.machine.press(key);
    for (
      let wait;
      (wait = this.main.next().value)?.until !== undefined || !wait?.key;
    ) {
      const before = clock.now;
      const stallEnd = this.stalledUntil > before
        ? this.stalledUntil
        : Infinity;
      clock.advanceTo(Math.min(wait?.until ?? before, stallEnd));
      this.host.tick((clock.now - before) / SECOND);
      meanwhile();
    }
    this.#transcript.flush(true);
    const text = this.#text;
    this.#text = "";
    return text;
  }

  /** Has the host send bytes. Returns what was shown, and the micro's reply. */
  hear(text, keys = "", meanwhile = undefined) {
    const from = this.wire.micro.length;
    this.#toMicro.push(...bytesOf(text));
    this.machine.bbc.serial.update();
    const shown = this.type("", meanwhile) + this.type(keys);
    return { shown, reply: textOf(this.wire.micro.slice(from)) };
  }

  /** Presses Space so many times in each menu of the configure screen. */
  configure(...presses) {
    return this.type(
      `\x013${presses.map((count) => " ".repeat(count)).join("\t")}\x1b`,
    );
  }
}
