import { assertEquals, assertMatch } from "@std/assert";
import { createImage } from "../../lib/mod.ts";
import { bytesOf } from "../../testdata/test_util.ts";
import { csv } from "../csv.ts";
import { Sandbox } from "../test_util.ts";

/** The SHA-256 of `abc`, from FIPS 180. */
const ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

async function disc(filesystem, name, options) {
  const image = await createImage({ filesystem });
  image.volume.write(name, bytesOf("abc"), { verbatim: true, ...options });
  return image.toBytes();
}

Deno.test("ls --csv catalogues a folder, going on past a bad image", async () => {
  using box = new Sandbox();
  const modified = "1984-06-01T12:30:44";
  box.write("all/a.img", await disc("apricot", "-1", { modified }));
  box.write("all/b.img", "no disc");
  box.write("all/notes.txt", "no image");
  box.write(
    "all/c,d/e.ssd",
    await disc("dfs", '=.A"B', { load: 0xe00, locked: true }),
  );
  const { code, out, err } = await box.run("ls --csv --hash all");
  assertEquals(out.split("\r\n"), [
    "image,filesystem,name,size,load,exec,modified,attributes,sha256",
    `all/a.img,apricot,'-1,3,,,${modified},archived,${ABC}`,
    `"all/c,d/e.ssd",dfs,"'=.A""B",3,0x00000E00,0x00000E00,,locked,${ABC}`,
    "",
  ]);
  assertMatch(err, /^torchdisc: all\/b\.img: .*\n$/);
  assertEquals(code, 1);
});

Deno.test("ls names the one image in a folder", async () => {
  using box = new Sandbox();
  box.write("one/a.ssd", await disc("dfs", "A"));
  assertEquals(await box.ok("ls one"), "one/a.ssd:\n$.A\n");
});

Deno.test("ls refuses a folder with no images, and two formats", async () => {
  using box = new Sandbox();
  box.write("none/notes.txt", "");
  await box.fails("ls none", /none: nothing in it is named like a disc image/);
  await box.fails("ls none --csv --json", /--csv or --json, not both/, 2);
});

Deno.test("no CSV cell can act as a formula or a control code", () => {
  assertEquals(
    csv([["=1", "+1", "@A", " =1", "\t1", "'x", "a;=1", "\r=1\n", "a-b", -1]]),
    `'=1,'+1,'@A,' =1,"'\t1",''x,"a;'=1",'␍=1␊,a-b,-1\r\n`,
  );
});
