import { assert, assertEquals } from "@std/assert";
import xterm from "@xterm/headless";
import { screenAfter } from "../../emu/apricot/screen/test_util.ts";
import { Display } from "./display.ts";

async function terminalShowing(text, rows) {
  const terminal = new xterm.Terminal({
    cols: 80,
    rows,
    allowProposedApi: true,
  });
  const { screen } = screenAfter(text);
  const frame = new Display(true).frame(
    screen,
    { columns: 80, rows },
    "status",
  );
  await new Promise((done) => terminal.write(frame, done));
  return terminal.buffer.active;
}

Deno.test("bold, underline and strikethrough reach the terminal", async () => {
  const line = (await terminalShowing("^(a^)^0b^1^9c^:d", 30)).getLine(0);
  const styles = [0, 1, 2, 3].map((x) => line.getCell(x)).map((cell) =>
    [cell.isBold(), cell.isUnderline(), cell.isStrikethrough()].findIndex(
      Boolean,
    )
  );
  assertEquals(styles, [0, 1, 2, -1]);
});

Deno.test("the MicroScreen gives way to the main screen", async () => {
  const lines = async (text, rows, ...wanted) => {
    const buffer = await terminalShowing(text, rows);
    return wanted.map((y) => buffer.getLine(y).translateToString().trim());
  };
  assertEquals(await lines("top^;last", 25, 0, 24), ["top", "last"]);
  assertEquals(await lines("^Y7 A>", 24, 22, 23), ["A>", "status"]);
  assert((await lines("", 28, 25))[0].startsWith("Fri 1 Jun 1984"));
});
