import { assertEquals, assertMatch } from "@std/assert";
import { ROOT } from "../testdata/test_util.ts";
import { join } from "./path.ts";
import { encodePng } from "./png.ts";
import { Sandbox } from "./test_util.ts";

/** As Deno's own decoder sees it. */
async function sizeOf(png) {
  const { width, height } = await createImageBitmap(
    new Blob([png], { type: "image/png" }),
  );
  return [width, height];
}

Deno.test("a PNG has square pixels", async () => {
  const png = encodePng({
    width: 2,
    height: 1,
    pixels: Uint8Array.of(1, 0),
    palette: [0, 0x123456],
    scale: { x: 2, y: 3 },
  });
  assertEquals(await sizeOf(png), [4, 3]);
});

Deno.test("the README's picture is what SUNSET draws", async () => {
  using box = new Sandbox();
  await box.ok("emu -c SUNSET --screenshot a.png");
  assertEquals(
    box.read("a.png"),
    Deno.readFileSync(join(ROOT, "docs/demo.png")),
  );
});

Deno.test("a run that fails still has its screenshot", async () => {
  using box = new Sandbox();
  await box.fails("emu -c COLOURS --screenshot a.png", /waiting for a key/);
  assertEquals(await sizeOf(box.read("a.png")), [640, 512]);
});

Deno.test("a screenshot replaces nothing but a PNG", async () => {
  using box = new Sandbox();
  const disc = box.write(
    "a.dsd",
    Deno.readFileSync(join(ROOT, "testdata/demo-torch.dsd")),
  );
  const before = box.read(disc);
  await box.fails(`emu ${disc} -c DIR --screenshot ${disc}`, /in a drive/, 2);
  await box.fails(`emu -c DIR --screenshot ${disc}`, /not a PNG/);
  await box.fails("emu -c DIR --screenshot no/a.png", /folder does not exist/);
  assertEquals(box.read(disc), before);
});

Deno.test("convert --to png finds the screens on a disc", async () => {
  using box = new Sandbox();
  box.write("in/PAGE", new Uint8Array(1024));
  box.write("in/PAGE.inf", "$.PAGE FF7C00 0");
  box.write("in/CODE", new Uint8Array(0x2800));
  box.write("in/CODE.inf", "$.CODE 1900 1900");
  await box.ok("convert in --from files --to ssd");
  await box.ok("convert in.ssd --to png -o a");
  await box.ok("convert in.ssd --to png -o b --mode 5");
  assertEquals(box.files("a"), ["in/PAGE.png"]);
  assertEquals(box.files("b"), ["in/CODE.png"]);
  assertEquals(await sizeOf(box.read("a/in/PAGE.png")), [640, 500]);
});

Deno.test("convert --to png takes host files", async () => {
  using box = new Sandbox();
  box.write("P.RED", new Uint8Array(0x5000).fill(3));
  box.write("short", "A");
  assertMatch((await box.run("convert P.RED --to png")).err, /like mode 2/);
  assertEquals(await sizeOf(box.read("P.RED.png")), [640, 512]);
  await box.fails("convert P.RED --to png", /already exists/);
  await box.fails("convert short --to png", /no screen has 1 byte/);
  await box.ok("convert short --to png --mode 7");
});
