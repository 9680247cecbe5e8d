import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { gzipSync } from "fflate";
import { assertSameBytes, fixture, noise } from "../../testdata/test_util.ts";
import { openDisc } from "../disc_image.ts";
import { DiscError } from "../errors.ts";
import { HostPaths } from "./host_names.ts";

/** Each image, and how many of its first bytes hold its structures. */
const TARGETS = [
  ["cpn/mixed.dsd", 0x1a00],
  ["cpn/mixed-sequential.ssd", 0x400],
  ["dfs/odd-names.ssd", 0x200],
  ["dfs/odd-data-looks-like-side-1.ssd", 0x200],
  ["apricot/data315.img", 0x1c00],
  ["apricot/system720.img", 0x100],
];

function onlyOurErrors(error) {
  if (!(error instanceof DiscError)) throw error;
}

function exercise({ volume }) {
  const files = volume.list();
  const contents = files.slice(0, 24).map((file) =>
    volume.read(file, () => {})
  );
  for (const area of volume.survey()) assert(area.usage().free >= 0);
  for (const field of volume.labelFields()) field.get();
  const paths = new HostPaths(".inf");
  for (const { name } of [...files, ...volume.folders()]) {
    assert(!/\p{Cc}/u.test(name));
    assertEquals(volume.find(name)?.name, name);
    const parts = paths.file(volume.naming.toHost(name)).split(/[/\\]/);
    assert(parts.every((part) => !/^\.{0,2}$/.test(part)), name);
  }

  // An edit that is allowed must harm nothing else.
  const findings = volume.check();
  volume.write("ADDED", noise(3000));
  contents.forEach((data, i) =>
    assertSameBytes(volume.read(files[i], () => {}), data)
  );
  const damage = (found) => found.filter((f) => f.severity === "damage").length;
  assertEquals(damage(volume.check()), damage(findings));
}

for (const [name, reach] of TARGETS) {
  Deno.test(`a mutated ${name} gives an answer or our own error`, async () => {
    const original = fixture(name);
    const byte = fc.oneof(
      fc.constantFrom(0, 1, 2, 0x10, 0x2e, 0x2f, 0x80, 0xe5, 0xff),
      fc.nat(255),
    );
    const offset = fc.nat(1e6).map((n) => Math.imul(n, 0x9e3779b1) >>> 8);
    const mutation = fc.record({
      pokes: fc.array(fc.tuple(offset, byte), { minLength: 1, maxLength: 24 }),
      length: fc.option(fc.nat(original.length), { freq: 2, nil: undefined }),
      filesystem: fc.constantFrom(
        undefined,
        undefined,
        undefined,
        "cpn",
        "dfs",
        "apricot",
      ),
      hint: fc.constantFrom(name, name, "", "a.dsd", "a.sdd"),
    });
    await fc.assert(
      fc.asyncProperty(
        mutation,
        async ({ pokes, length, filesystem, hint }) => {
          const bytes = original.slice(0, length);
          for (const [at, value] of pokes) bytes[at % reach] = value;
          await openDisc(bytes, { name: hint, filesystem }).then(exercise)
            .catch(onlyOurErrors);
        },
      ),
      { seed: 1983, numRuns: Number(Deno.env.get("MUTATIONS") ?? 120) },
    );
  });
}

Deno.test("mutated gzip data gives the true disc or our own error", async () => {
  const plain = fixture("dfs/odd-names.ssd");
  const packed = gzipSync(plain, { mtime: 0 });
  for (let at = 3; at < packed.length; at++) {
    for (
      const bytes of [
        packed.with(at, packed[at] ^ 1 << at % 8),
        packed.subarray(0, at),
      ]
    ) {
      await openDisc(bytes)
        .then(({ volume }) =>
          assertSameBytes(volume.disc.medium.read(0, plain.length), plain)
        )
        .catch(onlyOurErrors);
    }
  }
});
