import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { assertSameBytes, noise } from "../../testdata/test_util.ts";
import { padded } from "../bytes.ts";
import { createImage, DiscError, openImage } from "../mod.ts";

const CPN = {
  names: ["A.COM", "B", "LONGNAME.TXT", "3:A.COM", "31:B", "C.$$$"],
  stored: (data) => padded(data, Math.ceil(data.length / 128) * 128, 0x1a),
  lock: (on) => ({ attributes: on ? ["read-only"] : [] }),
};
const DFS = {
  names: ["$.A", "$.LONGEST", "B.A", "$.!BOOT", "$.C", "Z.9"],
  stored: (data) => data,
  lock: (locked) => ({ locked }),
};
const TWO_DRIVES = {
  ...DFS,
  names: [...DFS.names.slice(2), ":2.$.A", ":2.B.A"],
};
const APRICOT = {
  ...CPN,
  names: ["A.COM", "B", "D/A.COM", "D/E/F.TXT", "D/B", "G/LONGNAME.TXT"],
  stored: (data) => data,
};

const DISCS = [
  [CPN, { filesystem: "cpn" }],
  [CPN, { filesystem: "cpn", layout: "sequential" }],
  [DFS, { filesystem: "dfs", tracks: 40, name: "a.ssd" }],
  [DFS, { filesystem: "dfs", variant: "watford", name: "a.ssd" }],
  [TWO_DRIVES, { filesystem: "dfs", name: "a.dsd" }],
  [TWO_DRIVES, { filesystem: "dfs", tracks: 40, sides: 2, name: "a.ssd" }],
  [APRICOT, { filesystem: "apricot", variant: "315k" }],
  [APRICOT, { filesystem: "apricot", variant: "720k" }],
];

const NO_ROOM = ["disc-full", "fragmented"];

/** Each edit gives the errors that the model predicts, and how to apply it. */
const EDITS = {
  write({ files, locked, rules }, { name, size, flag, seed }) {
    const data = noise(size, seed);
    return {
      error: locked.has(name)
        ? "locked"
        : files.has(name) && !flag
        ? "exists"
        : undefined,
      real: (volume) =>
        volume.write(name, data, { replace: flag, compact: seed % 2 === 0 }),
      model: () => files.set(name, rules.stored(data)),
    };
  },
  writeRecord({ files, locked }, { name, seed }) {
    const [record, data] = [seed % 600, noise(128, seed)];
    return {
      error: !files.has(name)
        ? "not-found"
        : locked.has(name)
        ? "locked"
        : undefined,
      real(volume) {
        volume.writeRecord(name, record, data);
        assertEquals(volume.readRecord(name, record), data);
      },
      model() {
        const old = files.get(name);
        files.set(name, padded(old, Math.max(old.length, (record + 1) * 128)));
        files.get(name).set(data, record * 128);
      },
    };
  },
  remove: ({ files, locked }, { name }) => ({
    error: !files.has(name)
      ? "not-found"
      : locked.has(name)
      ? "locked"
      : undefined,
    real: (volume) => volume.remove(name),
    model: () => files.delete(name),
  }),
  rename: ({ files, locked }, { name, other }) => ({
    error: !files.has(name)
      ? "not-found"
      : locked.has(name)
      ? "locked"
      : other !== name && files.has(other)
      ? "exists"
      : undefined,
    real: (volume) => volume.rename(name, other),
    model() {
      const data = files.get(name);
      files.delete(name);
      files.set(other, data);
    },
  }),
  lock: ({ files, locked, rules }, { name, seed }) => ({
    error: files.has(name) ? undefined : "not-found",
    real: (volume) => volume.setMetadata(name, rules.lock(seed % 3 === 0)),
    model: () => seed % 3 === 0 ? locked.add(name) : locked.delete(name),
  }),
};

async function runAgainstModel(rules, options, steps) {
  const image = await createImage(options);
  const state = { files: new Map(), locked: new Set(), rules };
  for (const step of steps) {
    const { error, real, model } = EDITS[step.edit](state, step);
    const before = image.toBytes();
    let code;
    try {
      real(image.volume);
    } catch (thrown) {
      if (!(thrown instanceof DiscError)) throw thrown;
      code = thrown.code;
      assertSameBytes(image.toBytes(), before, "images");
    }
    assert(
      code === error || !error && NO_ROOM.includes(code),
      `${code}, not ${error}`,
    );
    if (!code) model();
  }

  const { volume } = await openImage(image.toBytes(), { name: options.name });
  assertEquals(volume.check(), []);
  assertEquals(
    volume.list().map(({ name }) => name).sort(),
    [...state.files.keys()].sort(),
  );
  for (const file of volume.list()) {
    assertSameBytes(volume.read(file), state.files.get(file.name), file.name);
    assertEquals(
      file.locked ?? file.attributes.includes("read-only"),
      state.locked.has(file.name),
    );
  }
}

for (const [rules, options] of DISCS) {
  Deno.test(`random edits agree with a model: ${Object.values(options).join(" ")}`, async () => {
    const step = fc.record({
      edit: fc.constantFrom("write", "write", ...Object.keys(EDITS)),
      name: fc.constantFrom(...rules.names),
      other: fc.constantFrom(...rules.names),
      size: fc.oneof(
        fc.constantFrom(0, 1, 128, 256, 257, 512, 1024, 32768, 32769),
        fc.nat(3000),
        fc.nat(220000),
      ),
      flag: fc.boolean(),
      seed: fc.nat(1e6),
    });
    await fc.assert(
      fc.asyncProperty(
        fc.array(step, { maxLength: 50, size: "max" }),
        (steps) => runAgainstModel(rules, options, steps),
      ),
      { seed: 1984, numRuns: 25 },
    );
  });
}
