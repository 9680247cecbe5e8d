import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { noise } from "../../testdata/test_util.ts";
import { createDisc, openDisc } from "../disc_image.ts";
import { DiscError } from "../errors.ts";
import { imd } from "./imd.ts";
import { differences } from "./recording_differences.ts";
import { recordingOf } from "./tracks.ts";

const DATA = noise(3072);

/** A disc with files ONE and TWO, as an ImageDisk file of the tracks that `alter` returns. */
async function recorded(filesystem, alter, options = {}) {
  const { volume } = await createDisc({ filesystem, ...options });
  volume.write("ONE", DATA);
  volume.write("TWO", noise(512, 2));
  const tracks = recordingOf(volume.disc).tracks.flatMap(alter);
  return openDisc(imd.write({ tracks }));
}

const holdsStartOfOne = ({ data }) =>
  data.subarray(0, 16).join() === DATA.subarray(0, 16).join();
const eachSector = (change) => (track) => ({
  ...track,
  sectors: track.sectors.flatMap(change),
});

for (const filesystem of ["cpn", "dfs", "apricot"]) {
  Deno.test(`${filesystem}: a bad or missing sector names the file that it touches, and bars edits`, async () => {
    for (const flaw of ["bad", "missing"]) {
      const spoil = (sector) =>
        !holdsStartOfOne(sector)
          ? sector
          : flaw === "bad"
          ? { ...sector, bad: true }
          : [];
      const { volume, leftOut, recording } = await recorded(
        filesystem,
        eachSector(spoil),
      );
      const problems = [];
      for (const file of volume.list()) {
        volume.read(file, (problem) => problems.push(problem));
      }
      assertMatch(
        problems.join("\n"),
        new RegExp(`^\\S*ONE lies on 1 ${flaw} sector \\(\\d+/\\d/\\d\\)$`),
      );
      assertEquals(volume.check().map(({ kind }) => kind), [
        "bad-sector",
        "bad-sector",
      ]);
      assertEquals(leftOut, [`1 ${flaw}-sector mark`]);
      assertEquals(differences(recording, recordingOf(volume.disc)), []);
      assertThrows(() => volume.remove("TWO"), DiscError, "too damaged");
    }
  });

  Deno.test(`${filesystem}: an edit keeps a sector that is no part of the disc`, async () => {
    const stray = {
      cylinder: 7,
      head: 0,
      id: 99,
      size: 128,
      data: noise(128, 7),
    };
    const image = await recorded(
      filesystem,
      (track) =>
        track.cylinder === 7 && track.head === 0
          ? { ...track, sectors: [...track.sectors, stray] }
          : track,
    );
    image.volume.write("NEW", DATA);
    const { volume, leftOut, recording } = await openDisc(image.toBytes());
    assertEquals([volume.read("NEW"), leftOut], [DATA, ["1 irregular sector"]]);
    assertEquals(differences(recording, recordingOf(volume.disc)), [
      "1 sector",
    ]);
  });
}

Deno.test("a 40-track disc that was read in an 80-track drive is closed up", async () => {
  const { volume } = await recorded(
    "dfs",
    (track) => ({ ...track, cylinder: 2 * track.cylinder }),
    { tracks: 40 },
  );
  assertEquals([volume.read("ONE"), volume.check()], [DATA, []]);
});

Deno.test("what an older format left on the back of a one-sided Apricot disc is passed over", async () => {
  const back = (track) => ({
    ...track,
    head: 1,
    sectors: [{ ...track.sectors[0], head: 1, data: noise(512) }],
  });
  const { volume } = await recorded(
    "apricot",
    (track) => [track, back(track)],
    { sides: 1 },
  );
  assertEquals([volume.read("ONE"), volume.check()], [DATA, []]);
});
