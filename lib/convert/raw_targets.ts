import type { OpenDisc } from "../disc_image.ts";
import { DiscError } from "../errors.ts";
import type { Disc, Layout } from "../image/disc.ts";
import { compareFiles, reopen, surplus } from "./read_back.ts";
import { assembleSides, bytesOfDisc, isBlank, sidesOf } from "./sides.ts";
import type { Conversion, Product, Target } from "./target.ts";

const SIDE_SUFFIXES: readonly string[] = ["-side0", "-side1"];

/** Emulators take the density from the extension too. */
function acornProduct(disc: Disc, suffix = ""): Product {
  const { layout, sectorsPerTrack } = disc.geometry;
  const sides = layout === "interleaved" ? "d" : "s";
  const density = sectorsPerTrack > 10 ? "d" : "s";
  return { ending: `${suffix}.${sides}${density}d`, bytes: bytesOfDisc(disc) };
}

function assertAcornShape({ volume }: OpenDisc): void {
  if (volume.disc.geometry.sectorSize === 256) return;
  throw new DiscError(
    "unsupported",
    "ssd and dsd are for BBC and Torch discs; --to img makes a raw image of this one",
  );
}

/** `rearranged` says that only the tracks were copied, not the whole medium. */
async function verified(
  images: readonly OpenDisc[],
  products: readonly Product[],
  rearranged: boolean,
): Promise<Conversion> {
  const volumes = images.map(({ volume }) => volume);
  const copies = await Promise.all(
    products.map(async (product) => (await reopen(product, volumes[0])).volume),
  );
  // A side that is not DFS has no files to compare, however it reads by itself.
  const withFiles = copies.length === 1
    ? copies
    : copies.filter((_, side) =>
      volumes[0].list().some(({ name }) => name.startsWith(":2") === side > 0)
    );
  return {
    products,
    losses: [
      ...images.flatMap(({ leftOut }) => leftOut),
      ...rearranged ? volumes.flatMap(({ disc }) => surplus(disc)) : [],
      ...compareFiles(volumes, withFiles),
    ],
  };
}

function withLayout(image: OpenDisc, layout: Layout): Promise<Conversion> {
  const { disc } = image.volume;
  const result = disc.geometry.layout === layout
    ? disc
    : assembleSides(sidesOf(disc), layout);
  return verified([image], [acornProduct(result)], result !== disc);
}

/** Each side of a DFS disc stands alone; a Torch disc needs both, end to end. */
export const ssd: Target = {
  extension: ".ssd",
  suffixes: SIDE_SUFFIXES,
  filesystem: "dfs",
  convert(image) {
    assertAcornShape(image);
    const { disc, filesystem } = image.volume;
    if (filesystem !== "dfs") return withLayout(image, "sequential");
    if (disc.geometry.sides === 1) return withLayout(image, "single");
    const sides = sidesOf(disc).filter((side) => !side.side || !isBlank(side));
    const products = sides.map((side, i) =>
      acornProduct(
        assembleSides([side], "single"),
        sides.length > 1 ? SIDE_SUFFIXES[i] : "",
      )
    );
    return verified([image], products, true);
  },
};

export const dsd: Target = {
  extension: ".dsd",
  filesystem: "dfs",
  convert(image) {
    assertAcornShape(image);
    return withLayout(image, "interleaved");
  },
};

export const img: Target = {
  extension: ".img",
  filesystem: "apricot",
  convert(image) {
    const bytes = bytesOfDisc(image.volume.disc);
    return verified([image], [{ ending: ".img", bytes }], false);
  },
};

/** Makes two one-sided DFS discs the sides of one. */
export async function joinSides(
  images: readonly OpenDisc[],
): Promise<OpenDisc> {
  const sides = images.flatMap(({ volume }) => sidesOf(volume.disc));
  if (
    sides.length !== 2 ||
    images.some(({ volume }) => volume.filesystem !== "dfs")
  ) {
    throw new DiscError(
      "unsupported",
      "only two one-sided DFS discs can be joined",
    );
  }
  const product = acornProduct(assembleSides(sides, "interleaved"));
  const { losses } = await verified(images, [product], true);
  return { ...await reopen(product, images[0].volume), leftOut: [...losses] };
}
