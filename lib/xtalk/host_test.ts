import { assert, assertEquals, assertMatch } from "@std/assert";
import { bytesOf, noise, textOf } from "../../testdata/test_util.ts";
import { range } from "../bytes.ts";
import { Host } from "./host.ts";
import { Micro } from "./micro.ts";
import { Decoder, encodeLines } from "./records.ts";
import { MemoryStore } from "./store.ts";

const BASIC = '\r\0\n\b\xf1"A"\r\xff';

/** A host past its first prompt. `say` types, and returns up to `most` bytes of reply. */
function start(files = {}, options = {}) {
  const store = new MemoryStore();
  for (const [name, text] of Object.entries(files)) {
    store.files.set(name, { data: bytesOf(text) });
  }
  const host = new Host(store, options);
  const say = (text, most = Infinity) => {
    for (const byte of bytesOf(text)) host.receive(byte);
    const reply = [];
    for (let byte; reply.length < most && (byte = host.next()) !== undefined;) {
      reply.push(byte);
    }
    return textOf(reply);
  };
  assertEquals(say(""), "Command:");
  return { host, store, say };
}

/** Runs the micro against a script of what it must send and what it then hears. */
function converse(run, exchanges) {
  let [sent, heard] = ["", []];
  const port = {
    // deno-lint-ignore require-yield
    *send(text) {
      sent += text;
      if (sent !== exchanges[0][0]) {
        return assert(exchanges[0][0].startsWith(sent), sent);
      }
      [sent, heard] = ["", [...heard, ...bytesOf(exchanges.shift()[1])]];
    },
    // deno-lint-ignore require-yield
    *receive() {
      return heard.shift();
    },
    escapePressed: () => false,
  };
  const { value } = run(new Micro(port)).next();
  assertEquals(exchanges, []);
  return value;
}

const UPLOAD = [["XTPUT T\r", "\r\nFile:"], ["NOTE\r", "\r\n!"], [
  "HI#3F#0AOK#0A\r?\r2CEF\r",
  "\r\nCommand:",
]];

Deno.test("worked example 1, a text upload, at each end", () => {
  const { say, store } = start({}, { terminalMode: 1 });
  for (const [micro, host] of UPLOAD) assertEquals(say(micro), host);
  assertEquals(textOf(store.read("NOTE").data), "HI?\nOK\n");
  converse(
    (micro) =>
      micro.upload({ name: "NOTE", mode: "text" }, {
        data: bytesOf("HI?\rOK\r"),
      }),
    [...UPLOAD],
  );
});

Deno.test("worked example 2, a binary download with a pause, at each end", () => {
  const [before, after] = [
    "\r\n!#0D#00#0A#08",
    '\xf1"A"#0D#FF\r\n?\r\n8AE3\r\nCommand:',
  ];
  const { say } = start({ PROG: BASIC }, { terminalMode: 1 });
  assertEquals([
    say("XTGET B\r"),
    say("PROG\r", before.length),
    say("\x13"),
    say("\x11"),
  ], ["\r\nFile:", before, "", after]);

  let writes = 0;
  const disc = {
    get blockSize() {
      return writes ? 99 : 4;
    },
    usesXoff: true,
    assertRoom() {},
    writeBlock: () => (writes++, []),
    settleSeconds: 1,
  };
  const script = [["XTGET B\r", "\r\nFile:"], ["PROG\r", before], [
    "\x13\x11",
    after,
  ], ["\x13\x11", ""]];
  assertEquals(
    textOf(
      converse(
        (micro) => micro.download({ name: "PROG", mode: "binary" }, disc),
        script,
      ).data,
    ),
    BASIC,
  );
});

Deno.test("records are short, hold no control code, and never split a quoted byte", () => {
  const payload = noise(5000);
  const decoder = new Decoder();
  const verdicts = [...encodeLines(payload)].map(({ text }) => {
    assertMatch(
      text,
      /^([ -"$->@-~\xa0-\xa2\xa4-\xbe\xc0-\xfe]|#[\dA-F]{2})*$|^\?$/,
    );
    assert(text.length <= 72);
    return [...bytesOf(`${text}\r`)].map((byte) => decoder.push(byte)).at(-1);
  });
  assertEquals([verdicts.filter(Boolean), decoder.payload], [
    ["good"],
    payload,
  ]);
});

Deno.test("the host refuses in the words of the user note", () => {
  const { say, store } = start({ OLD: "x" }, { terminalMode: 1, maxSize: 3 });
  const refusals = {
    "XTPUT B\r../X\r": "Illegal filename.",
    "XTPUT B\rOLD\r": "File already exists.",
    "XTGET T\rNONE\r": "File NONE does not exist.",
    "XTPUT B\rNEW\rA\r?\r0000\r": "Abnormal termination. Checksum faulty.",
    "XTPUT B\rNEW\r#4G\r?\r0000\r": "Abnormal termination. Checksum faulty.",
    "XTPUT B\rNEW\rABCD\rEFGH\r?\r0000\r": "File too large.",
  };
  for (const [typed, message] of Object.entries(refusals)) {
    assert(say(typed).endsWith(`\r\n** Host: ${message}\r\nCommand:`), typed);
  }
  assertEquals([...store.files.keys()], ["OLD"]);
});

Deno.test("the two recovery sequences clear a stuck transfer", () => {
  const { say, store } = start({ BIG: "x".repeat(9999) });
  say("XTPUT B\rNEW\rhalf a rec#4");
  assertEquals(say("?\r\r"), "\r\n** Host: No checksum.\r\nCommand:");
  say("XTGET B\rBIG\r", 100);
  say("\x13");
  assertEquals([say("\x11\x1bA\r\r"), store.files.size], [
    "\r\nCommand:\r\nCommand:",
    1,
  ]);
});

Deno.test("a silent upload times out, and a closing host says so", () => {
  const { say, host } = start({ BIG: "x".repeat(9999) });
  say("XTPUT B\rNEW\rabc");
  host.tick(299);
  assertEquals(say(""), "");
  host.tick(1);
  host.tick(300);
  assertEquals(say(""), "\r\n** Host: No checksum.\r\nCommand:");
  say("XTGET B\rBIG\r", 100);
  host.abandonTransfer("Closing.");
  assertMatch(say(""), /x\r\n#!\r\n\*\* Host: Closing.\r\nCommand:$/);
});

Deno.test("typed lines are edited as on the APM", () => {
  const { say } = start({ "A  B": "found" });
  assertEquals(
    say("no\x18TYPX\x7fE A\tB\r"),
    "no\b \b\b \bTYPX\b \bE A  B\r\nfound\r\nCommand:",
  );
  assertEquals([say("ab\b"), say("c\x15"), say("\x01")], [
    "ab\b \b\b \b",
    "c\b \b",
    "\x07",
  ]);
  assertEquals(
    [say("\x10\x01\x10\x7f"), say("\x19"), say("x\x03"), say("\x1a")],
    ["\x01\x7f", "\r\nCommand:", "\r\nCommand:", "\r\nCommand:"].with(
      2,
      "x\r\nCommand:",
    ).with(1, "\r\nCommand:"),
  );
  assertEquals(say("MODE\x1b?p"), "MODE\r\n0\r\nCommand:");
  assertEquals(say("x".repeat(97)), `${"x".repeat(95)}\x07\x07`);
});

Deno.test("the exempt mask and the terminal mode change what input does", () => {
  const { say } = start();
  say("EXEMPT &80002\r");
  assertEquals(say("\x01\x13\x18"), "\x01\x13\b \b\b \b");
  say("MODE 4\r");
  assertMatch(say("HELX\x7fP\r"), /Unknown command/);
  say("MODE 1\r");
  assertEquals(say("MODE\r\n"), "\r\n1\r\nCommand:");
});

Deno.test("output is paged, held, discarded and interrupted", () => {
  const { say } = start({ T: range(200).join("\n") }, { terminalMode: 1 });
  const lines = (text) => text.match(/\d+(?=\r\n)/g)?.length ?? 0;
  // The echo of the command is the first of the 22 lines.
  assertEquals(
    ["TYPE T\r", "\r", "\n", "\x13\r", "\x11"].map((keys) => lines(say(keys))),
    [21, 1, 23, 0, 1],
  );
  assertEquals(say("y".repeat(101)), "");
  assertMatch(say("\x19"), /Command:$/);
  say("TYPE T\r");
  assertEquals(lines(say("\x11")), 179);
  say("TYPE T\r");
  assertMatch(say("\x0f"), /^(\r\n)?Command:$/);
  say("MODE 9\r");
  assertEquals(lines(say("TYPE T\r")), 200);
});

Deno.test("type-ahead holds 99 characters, and rings for the rest", () => {
  const { say } = start({ T: "line" }, { terminalMode: 1 });
  assertEquals(
    say(`TYPE T\r${"\r".repeat(101)}`),
    `\r\nline\r\n\x07\x07${"Command:\r\n".repeat(99)}Command:`,
  );
});

Deno.test("after any bytes at all, the host can be brought back to its prompt", () => {
  for (const seed of range(200)) {
    const { say } = start({ A: "text" });
    say(
      ["", "XTPUT B\rN\r", "XTGET T\rA\r", "TYPE A\r"][seed % 4] +
        textOf(noise(300, seed)),
      50,
    );
    say("\x11\x1bA\r\r?\r\r\x11\x19\r");
    assertMatch(say("TYPE A\r"), /text\r\nCommand:$/);
  }
});

Deno.test("STAR sends a command to the micro, without its quotes", () => {
  const { say } = start({}, { terminalMode: 3 });
  assertMatch(say("star cat\r"), /\*cat\rCommand:$/);
  assert(say('STAR "KEY 0 FILES|M"\r').includes("\x1b*KEY 0 FILES|M\r"));
  assertMatch(say(`STAR ${"x".repeat(81)}\r`), /up to 80 characters/);
});

Deno.test("DETOKENISE lists a program to a new file", () => {
  const { say, store } = start({ PROG: BASIC, TEXT: "x" });
  say("DETOKENISE PROG,OUT\r");
  assertEquals(textOf(store.read("OUT").data), '10PRINT"A"\n');
  assertMatch(say("DETOKENISE PROG,TEXT\r"), /File already exists/);
  assertMatch(say("DETOKENISE TEXT,B\r"), /TEXT is not a Basic program/);
  assertMatch(say("DETOKENISE PROG,../B\r"), /Illegal filename/);
  assertMatch(say("DETOKENISE PROG\r"), /Give INFILE,OUTFILE/);
  assertEquals(store.files.size, 3);
});
