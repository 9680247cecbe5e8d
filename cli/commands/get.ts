import { defineCommand } from "../command.ts";
import { getFiles, getFlags } from "../get_files.ts";

export default defineCommand({
  brief: "Copy files from a disc",
  usage: "IMAGE [NAME...]",
  details:
    `With no NAME it copies everything. Each DFS file gets a .inf sidecar, from
which put restores its name, addresses and lock.`,
  examples: ["get disc.ssd -o files", "get torch.dsd '*.TXT' --text"],
  flags: getFlags,
  run: ([path, ...names], flags) => getFiles(path, names, flags),
});
