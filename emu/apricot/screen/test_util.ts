import { fromCodes, range, toCodes } from "../../../lib/bytes.ts";
import { Transcript } from "../../transcript.ts";
import { ScreenDriver } from "./driver.ts";

/** A driver that has been sent some text, in which `^` stands for ESC. */
export function screenAfter(text = "") {
  const memory = new Uint8Array(0x100000);
  const heard = { replies: "", printed: "", text: "", notices: [], keys: [] };
  const time = { now: "1984-06-01T12:30:44" };
  const transcript = new Transcript((text) => heard.text += text);
  const screen = new ScreenDriver(memory, {
    transcript,
    notice: (message) => heard.notices.push(message),
    reply: (bytes) => heard.replies += fromCodes(bytes),
    print: (byte) => heard.printed += fromCodes([byte]),
    bell() {},
    now: () => time.now,
    defineKey: (...key) => heard.keys.push(key),
    setShiftLock: (on) => heard.keys.push(on),
  });
  screen.installFont();
  const send = (text, to = screen) => {
    for (const byte of toCodes(text.replaceAll("^", "\x1b"))) to.write(byte);
    transcript.flush(false);
  };
  const row = (y) => range(80).map((x) => screen.cell(x, y).character).join("");
  /** The main screen's lines, joined by `|`. */
  const shown = () =>
    range(25).map((y) => row(y).trimEnd()).join("|").replace(/\|+$/, "");
  const micro = () =>
    [25, 26].map((y) => row(y).slice(20, 60).trimEnd()).join("|");
  const words = new Uint16Array(memory.buffer, 0xf0000, 2000);
  send(text);
  return { screen, memory, words, heard, time, send, row, shown, micro };
}
