import xterm from "@xterm/headless";
import { range } from "../../lib/bytes.ts";
import { textOf } from "../../testdata/test_util.ts";
import { Tty } from "../serial/tty.ts";
import { TORCHDISC } from "../test_util.ts";

export const HAS_PTY = Deno.build.os === "linux";

/** A test that needs a pseudo-terminal. */
export const test = (name, fn) => Deno.test({ name, ignore: !HAS_PTY, fn });

/** Runs torchdisc on a real pty, whose other end is a real terminal emulator. */
export class Terminal {
  #master = Tty.openMaster();
  // Held open, so that the pty's settings outlast the program.
  #slave = Tty.open(this.#master.path);
  /** All that the program has sent, a character a byte. */
  received = "";

  constructor(box, args, { columns = 80, rows = 33, environment = "" } = {}) {
    this.box = box;
    this.screen = new xterm.Terminal({
      cols: columns,
      rows,
      allowProposedApi: true,
    });
    const script =
      `exec <${this.#master.path} >${this.#master.path} 2>&1; stty rows ${rows} cols ${columns}; ` +
      `exec env -u NO_COLOR TERM=xterm ${environment} "$@"`;
    this.child = box.spawn(["bash", "-c", script, "-", ...TORCHDISC, ...args]);
    this.ended = this.child.output();
  }

  get path() {
    return this.#master.path;
  }

  type(text) {
    this.#master.write(new TextEncoder().encode(text));
  }

  get text() {
    const { active } = this.screen.buffer;
    return range(this.screen.rows).map((y) =>
      active.getLine(active.baseY + y).translateToString().trimEnd()
    ).join("\n");
  }

  /** Waits until the screen matches, or else what was `received`. */
  async shows(pattern, part = "text") {
    for (let tries = 0; !pattern.test(this[part]); tries++) {
      if (tries > 2000) throw new Error(`no ${pattern} on:\n${this.text}`);
      await this.#master.ready(10);
      await this.#drain();
    }
  }

  /** Waits for the end, and returns the exit code and the pty's settings. */
  async finish() {
    const { code } = await this.ended;
    await this.#drain();
    return {
      code,
      settings:
        (await this.box.exec(["stty", "-a", "-F", this.#master.path])).out,
    };
  }

  async [Symbol.asyncDispose]() {
    try {
      this.child.kill("SIGKILL");
    } catch {
      // It has ended, as it should.
    }
    await this.ended;
    this.screen.dispose();
    this.#slave[Symbol.dispose]();
    this.#master[Symbol.dispose]();
  }

  async #drain() {
    for (let bytes; (bytes = this.#master.read())?.length;) {
      this.received += textOf(bytes);
      await new Promise((resolve) => this.screen.write(bytes, resolve));
    }
  }
}
