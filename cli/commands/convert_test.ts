import { assert, assertEquals, assertMatch } from "@std/assert";
import { gunzipSync, zipSync } from "fflate";
import { concat, range } from "../../lib/bytes.ts";
import { packDisc } from "../../lib/disc_image.ts";
import { recordingOf } from "../../lib/image/tracks.ts";
import {
  assertSameBytes,
  fixture,
  noise,
  openFixture,
} from "../../testdata/test_util.ts";
import { Sandbox, TORCHDISC } from "../test_util.ts";

const TRACK = 2560;
const lines = (out) => out.trim().split("\n").map((line) => JSON.parse(line));

/** An empty 80-track side, with noise in its free space. */
function side(seed) {
  const bytes = noise(80 * TRACK, seed).fill(0, 0, 512);
  bytes.set([0x03, 0x20], 0x106);
  return bytes;
}

Deno.test("convert mirrors a tree, goes on past a bad input, and resumes", async () => {
  using box = new Sandbox();
  const disc = fixture("apricot/data315.img");
  box.write("in/a/one.img", disc);
  box.write("in/bad.img", "not a disc");
  box.write("in/set.zip", zipSync({ "d/two.img": disc }, { level: 0 }));

  const plan = await box.run("convert in --to imd -o out --dry-run");
  assertMatch(plan.out, /^in\/a\/one.img -> out\/a\/one.imd$/m);
  assertEquals([...Deno.readDirSync(box.root)].length, 1);

  const first = await box.run("convert in --to imd -o out --json");
  assertEquals(first.code, 1);
  assertEquals(lines(first.out).map(({ status }) => status), [
    "converted",
    "failed",
    "converted",
  ]);
  assertMatch(first.err, /3 images: 2 converted, 1 failed\n$/);
  assertEquals(box.files("out"), ["a/one.imd", "set/d/two.imd"]);

  await box.fails("convert in/a --to imd -o out/a", /already exists/);
  Deno.removeSync(box.path("out/a/one.imd"));
  const again = await box.run("convert in --to imd -o out --skip-existing");
  assertMatch(again.err, /1 converted, 1 skipped, 1 failed\n$/);

  await box.ok("convert out/**/*.imd --to img --gzip -o back");
  assertSameBytes(gunzipSync(box.read("back/set/d/two.img.gz")), disc);
  assertSameBytes(
    (await box.run("convert - --to img -o -", box.read("out/a/one.imd"))).bytes,
    disc,
  );
});

Deno.test("convert joins and splits sides", async () => {
  using box = new Sandbox();
  const sides = [side(1), side(2)];
  sides.forEach((bytes, i) => box.write(`g-side${i}.ssd`, bytes));
  await box.ok("convert g-side0.ssd g-side1.ssd --join --to dsd");
  assertSameBytes(
    box.read("g.dsd"),
    concat(
      range(160).map((n) =>
        sides[n & 1].slice((n >> 1) * TRACK).slice(0, TRACK)
      ),
    ),
  );
  await box.ok("convert g.dsd --to ssd -o out");
  sides.forEach((bytes, i) =>
    assertSameBytes(box.read(`out/g-side${i}.ssd`), bytes)
  );
});

Deno.test("a Torch disc stays whole as an ssd", async () => {
  using box = new Sandbox();
  await box.ok(`convert ${box.disc("cpn/mixed.dsd")} --to ssd`);
  assertSameBytes(box.read("mixed.ssd"), fixture("cpn/mixed-sequential.ssd"));
});

Deno.test("a loss is named and refused, and an input is never replaced", async () => {
  using box = new Sandbox();
  const { disc } = (await openFixture("apricot/data315.img")).volume;
  const recording = recordingOf(disc);
  recording.tracks[69].sectors[0].bad = true;
  box.write("bad.imd", await packDisc({ disc, recording }, "imd"));
  await box.fails("convert bad.imd --to img", /would lose .*bad.*--force/);
  await box.fails("convert bad.imd --to apridisk", /would lose/);
  box.write("long.ssd", concat([side(1), noise(100)]));
  await box.fails(
    "convert long.ssd --to hfe",
    /100 bytes after the last track/,
  );
  assertEquals(box.files(), ["bad.imd", "long.ssd"]);

  assertEquals(
    (await box.json("convert bad.imd --to img --force")).losses.length,
    1,
  );
  await box.fails("convert bad.img --to pc --force", /one of the inputs/);
  assertSameBytes(box.read("bad.img"), fixture("apricot/data315.img"));
});

Deno.test("a folder of files and sidecars builds the disc that it came from", async () => {
  using box = new Sandbox();
  await box.ok([
    "new",
    "g.dsd",
    "--fs",
    "dfs",
    "--title",
    'A "B"',
    "--boot",
    "exec",
  ]);
  box.write("data", noise(700));
  await box.ok("put g.dsd data --as :2.A.B/C --load FF1900");
  await box.ok("put g.dsd data --as $");
  await box.ok("convert g.dsd --to files");
  await box.ok("convert g --from files --to dsd -o out");
  for (const command of ["ls --hash", "label"]) {
    const [before, after] = await Promise.all(
      ["g.dsd", "out/g.dsd"].map((image) => box.json(`${command} ${image}`)),
    );
    assertEquals({ ...after, image: "g.dsd" }, before);
  }
});

Deno.test("a damaged file is unpacked as far as it goes, and named", async () => {
  using box = new Sandbox();
  box.write("cut.img", fixture("apricot/data315.img").slice(0, 20000));
  const { code, out } = await box.run("convert cut.img --to files --json");
  assertEquals([code, JSON.parse(out).outputs], [1, ["cut"]]);
  assertMatch(JSON.parse(out).error, /the rest is unpacked/);
  await box.fails("convert cut.img --to pc -o out", /would lose the sign/);
});

for (const signal of ["SIGINT", "SIGKILL"]) {
  Deno.test(`workers stopped by ${signal} leave only whole results`, async () => {
    using box = new Sandbox();
    box.write("in/0.img", fixture("apricot/data315.img"));
    for (const n of range(63, 1)) {
      Deno.linkSync(box.path("in/0.img"), box.path(`in/${n}.img`));
    }
    const words = "convert in --to files -o out --jobs 2 --json";
    const child = box.spawn([...TORCHDISC, ...words.split(" ")]);
    const reader = child.stdout.getReader();
    await reader.read();
    child.kill(signal);
    reader.releaseLock();
    await child.output();

    const results = () =>
      [...Deno.readDirSync(box.path("out"))].map(({ name }) => name);
    const whole = box.files("out/0");
    for (const name of results()) {
      if (name.startsWith(".")) assert(signal === "SIGKILL");
      else assertEquals(box.files(`out/${name}`), whole);
    }
    const inputs = lines(await box.ok(`${words} --skip-existing`)).map((
      { input },
    ) => input);
    assertEquals(inputs, range(64).map((n) => `in/${n}.img`).sort());
    assertEquals(results().length, 64);
  });
}

Deno.test("a build that fails advises only what convert can do", async () => {
  using box = new Sandbox();
  box.write("long/FARTOOLONG", "x");
  for (const n of range(32)) box.write(`many/F${n}`, "x");
  await box.ok(`convert ${box.disc("dfs/odd-names.ssd")} --to files`);
  const build = (folder) => `convert ${folder} --from files --to ssd -o out`;
  await box.fails(build("long"), /try renaming it to/);
  await box.fails(build("odd-names"), /rename one, in its .inf file/);
  await box.fails(build("many"), /--variant watford/);
  await box.ok(`${build("many")} --variant watford`);
});
