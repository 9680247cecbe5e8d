import { noise } from "../../../testdata/test_util.ts";
import { dfsDiscWith } from "../test_util.ts";

export async function sessionDisc() {
  const image = await dfsDiscWith({
    "!BOOT": "*INFO README\r",
    "README": "One `1\rTwo\r",
    "T.DATA": noise(20),
    "a.low": "x",
    ":2.BACK": "y",
  });
  image.volume.setMetadata("README", {
    locked: true,
    load: 0xffff1900,
    exec: 0x28023,
  });
  image.volume.labelField("title").set("SESSION");
  return image;
}

/** Commands whose output from Acorn's DFS 1.2 is in testdata/dfs-answers.json. */
export const SESSION = [
  "CAT",
  ". 2",
  "INFO *.*",
  "INFO #EADME",
  "INFO NONE",
  "TYPE README",
  "LIST README",
  "DUMP README",
  "DIR T",
  "LIB :2.$",
  "CAT",
  "DIR $",
  "DRIVE 5",
  "DRIVE 2",
  "INFO *",
  "DRIVE 0",
  "DELETE README",
  "DELETE T.*",
  "DELETE NONE",
  "RENAME A.LOW T.DATA",
  "RENAME A.LOW :2.X",
  "RENAME A.LOW B.HIGH",
  "ACCESS *.* L",
  "ACCESS README",
  "ACCESS README X",
  "COPY 0 2 T.*",
  "INFO :2.*.*",
  'TITLE "A B"',
  "OPT 4,1",
  "OPT 9",
  "OPT 1,1",
  "SAVE M 3000 3010 8023 1900",
  "SAVE N FFFF3000+20",
  "LOAD T.DATA 3000",
  "OPT 1,0",
  "SAVE COPY 3000+14",
  "DUMP COPY",
  "SAVE TOOLONGNAME 0+1",
  "SAVE T.DATA 0+1",
  "DELETE M",
  "LOAD NONE",
  "EXEC NONE",
  "NONE",
  "FX 300",
  "KEY 16 X",
  "INFO *.*",
];

/** A command's lines, without blank ones or the spaces that end them. */
export function tidy(lines) {
  return lines.map((line) => line.replaceAll("£", "`").trimEnd()).filter(
    Boolean,
  );
}
