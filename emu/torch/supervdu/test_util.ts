import { bytesOf } from "../../../testdata/test_util.ts";
import { Bbc } from "../../bbc/bbc.ts";
import { Transcript } from "../../transcript.ts";
import { SuperVdu } from "./supervdu.ts";

/** SUPERVDU on a BBC Micro in mode 0, after some text. `~` stands for Escape. */
export function after(text = "") {
  const [printed, codes] = [[], []];
  let piped = "";
  const transcript = new Transcript((more) => piped += more);
  const bbc = new Bbc({
    drives: [],
    transcript,
    notice() {},
    printer: (byte) => printed.push(byte),
  });
  const { screen } = bbc.vdu;
  const superVdu = new SuperVdu(bbc);
  const send = (text) => {
    codes.length = 0;
    for (const byte of bytesOf(text.replaceAll("~", "\x1b"))) {
      Array.from(superVdu.write(byte));
    }
    return rig;
  };
  const row = (y) =>
    Array.from(
      { length: screen.columns },
      (_, x) => screen.cell(x, y).character,
    )
      .join("").trimEnd();
  const rig = {
    bbc,
    screen,
    superVdu,
    send,
    /** What the last `send` gave the VDU driver. */
    codes,
    printed: () => String.fromCharCode(...printed),
    piped() {
      transcript.flush(true);
      return piped;
    },
    /** The screen's rows, with bars between them. */
    text: () =>
      Array.from({ length: screen.rows }, (_, y) => row(y)).join("|")
        .replace(/\|+$/, ""),
    cursor: () => [screen.x, screen.y],
  };
  bbc.spool = { write: (byte) => codes.push(byte), close() {} };
  return send("\x16\0").send(text);
}
