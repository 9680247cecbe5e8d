import { assertEquals, assertThrows } from "@std/assert";
import { bytesOf, textOf } from "../../testdata/test_util.ts";
import { createDisc } from "../disc_image.ts";
import { decodeDiscText, encodeDiscText } from "./disc_text.ts";
import { decodeHostText } from "./host_text.ts";

const [cpn, dfs, apricot] = await Promise.all(
  ["cpn", "dfs", "apricot"].map(async (filesystem) =>
    (await createDisc({ filesystem })).volume.traits.text
  ),
);

Deno.test("each machine gets its own line ends and pound sign", () => {
  for (
    const text of [
      "£1\n\nb\n",
      "£1\r\n\r\nb\r\n",
      "£1\r\rb\r",
      "£1\n\r\nb\n\x1a",
    ]
  ) {
    assertEquals(textOf(encodeDiscText(text, cpn)), "`1\r\n\r\nb\r\n\x1a");
    assertEquals(textOf(encodeDiscText(text, dfs)), "`1\r\rb\r");
    assertEquals(textOf(encodeDiscText(text, apricot)), "\x9c1\r\n\r\nb\r\n");
  }
  assertEquals(textOf(encodeDiscText("e\u0301", apricot)), "\x82");
});

Deno.test("disc text reads as Unicode, up to Ctrl-Z", () => {
  assertEquals(
    decodeDiscText(bytesOf("`1 \xf7ord\x8d\n\x1ajunk"), cpn),
    "£1 word\n",
  );
  assertEquals(
    decodeDiscText(bytesOf("`1\n\r\n\r\x81\x1a\r"), dfs),
    "£1\n\n\uf081\x1a\n",
  );
  assertEquals(decodeDiscText(bytesOf("\x9c`\xc9\r\n\x1a"), apricot), "£`╔\n");
});

Deno.test("a character that the machine lacks is an error, or approximated", () => {
  assertThrows(
    () => encodeDiscText("ok\n“café”", dfs),
    Error,
    "line 2 has “ (U+201C)",
  );
  assertThrows(() => encodeDiscText("cut\x1ahere", cpn), Error, "U+001A");
  assertEquals(textOf(encodeDiscText("“café”… 😀", dfs, true)), '"cafe"... ?');
});

Deno.test("host text is decoded however it was saved", () => {
  const saved = [
    "\xc2\xa3 10\n",
    "\xef\xbb\xbf\xc2\xa3 10\n",
    "\xff\xfe\xa3\0 \x001\x000\0\n\0",
    "\xfe\xff\0\xa3\0 \x001\x000\0\n",
    "\xa3\0 \x001\x000\0\n\0",
    "\0\xa3\0 \x001\x000\0\n",
    "\xff\xfe\0\0\xa3\0\0\0 \0\0\x001\0\0\x000\0\0\0\n\0\0\0",
  ];
  for (const bytes of saved) {
    assertEquals(decodeHostText(bytesOf(bytes)).text, "£ 10\n");
  }
  assertEquals(decodeHostText(bytesOf("\xa3\x93")), {
    text: "£“",
    encoding: "windows-1252",
    assumed: true,
  });
  assertEquals(decodeHostText(bytesOf("\x9c"), "cp437").text, "£");
  assertThrows(
    () => decodeHostText(bytesOf("a"), "klingon"),
    Error,
    "not a known encoding",
  );
});
