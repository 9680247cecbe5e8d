import { joinSides } from "../../lib/convert/raw_targets.ts";
import { TARGETS } from "../../lib/convert/targets.ts";
import { createDisc, type OpenDisc } from "../../lib/disc_image.ts";
import { locate, membersOf } from "../archives.ts";
import { about, type Advice, Failure } from "../failure.ts";
import { walkHostPaths } from "../host_tree.ts";
import { openBytes, openMember } from "../image_file.ts";
import { Insertion } from "../insert.ts";
import { loadBasic } from "../load_basic.ts";
import { borrowFile } from "../read_file.ts";
import { readImage } from "../read_image.ts";
import type { Job, Settings } from "./job.ts";
import { assignStems, stemRules } from "./stems.ts";

/** One disc of a job; an archive has many. */
export interface Source {
  readonly input: string;
  readonly stem: string;
  open(): Promise<OpenDisc>;
}

const BUILD_ADVICE: Advice = {
  "bad-name": "renaming it to",
  "exists": "rename one, in its .inf file if it has one",
  "directory-full": "remove some, or for DFS add --variant watford",
};

/** The inverse of unpacking. */
async function buildDisc(
  folder: string,
  settings: Settings,
): Promise<OpenDisc> {
  if (!about(folder, () => Deno.statSync(folder)).isDirectory) {
    throw new Failure(folder, "it is not a folder; drop --from files");
  }
  const { to, tracks, variant, layout, text, sidecars } = settings;
  const filesystem = settings.fs ?? TARGETS[to].filesystem ?? "";
  const items = walkHostPaths([`${folder}/.`]);
  const twoSided = filesystem === "dfs" &&
    (to === "dsd" ||
      items.some(({ origin }) => origin.parent === "dfs-drive-2"));
  const image = await createDisc({
    filesystem,
    tracks,
    variant,
    layout,
    sides: twoSided ? 2 : undefined,
  });
  const basic = await loadBasic(settings.basic);
  const options = { text, basic, sidecars, advice: BUILD_ADVICE };
  new Insertion(folder, image.volume, options).addAll(items);
  return image;
}

export async function sourcesOf(
  { path, stem, back, bytes: given }: Job,
  settings: Settings,
): Promise<Source[]> {
  const only = (
    open: Source["open"],
  ): Source[] => [{ input: path, stem, open }];
  const read = (address: string): Promise<OpenDisc> =>
    readImage(address, settings, (image) => image);
  if (settings.build) return only(() => buildDisc(path, settings));
  if (back) {
    return only(async () => joinSides([await read(path), await read(back)]));
  }
  if (locate(path).key) return only(() => read(path));

  // A thread ends one job before it begins the next.
  const bytes = given ?? borrowFile(path);
  const members = await membersOf(path, bytes);
  if (!members) return only(() => openBytes(path, bytes, settings));
  const stems = assignStems(
    members.map(({ name }) => name),
    stemRules(settings.to),
  );
  return members.map((member, i) => ({
    input: member.address,
    stem: `${stem}/${stems[i]}`,
    open: () => openMember(member, settings),
  }));
}
