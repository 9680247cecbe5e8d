import { defineCommand } from "../command.ts";
import { putFiles, putFlags } from "../put_files.ts";

export default defineCommand({
  brief: "Copy files and folders to a disc",
  usage: "IMAGE FILE...",
  details:
    `Either every file arrives or the image is left as it was. On DFS, FILE.inf
gives a file's name, addresses and lock. CPN keeps no length in bytes, so a file
is padded with Ctrl-Z to a multiple of 128. FOLDER/. is a folder's content.`,
  examples: [
    "put disc.ssd game.bin --as GAME --load 1900 --exec 1900",
    "put torch.dsd notes.txt --text",
    "put disc.ssd game.bas --basic --as GAME",
    "put apricot.img docs",
  ],
  flags: putFlags,
  run: ([path, ...files], flags) => putFiles(path, files, flags),
});
