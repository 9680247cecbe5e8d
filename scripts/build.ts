// Bundles the command and the library into dist/.

import { MACHINES } from "../cli/emulator/machines.ts";

function bundle(
  outdir: string,
  flags: readonly string[],
  entries: readonly string[],
): void {
  const args = [
    "bundle",
    "-q",
    "--code-splitting",
    ...flags,
    "--outdir",
    outdir,
    ...entries,
  ];
  const { code } = new Deno.Command(Deno.execPath(), {
    args,
    stderr: "inherit",
  }).outputSync();
  if (code !== 0) Deno.exit(code);
}

function modulesIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)]
    .filter(({ name }) => !name.endsWith("_test.ts"))
    .map(({ name }) => `${folder}/${name}`)
    .sort();
}

// Commands, machines and workers are loaded by a computed path, so each is an
// entry point.
bundle("dist/cli", ["--minify"], [
  "cli/main.ts",
  "cli/convert/worker.ts",
  ...modulesIn("cli/commands"),
  ...modulesIn("cli/emulator/models"),
]);
bundle("dist/api", [], ["lib/mod.ts", "emu/mod.ts"]);

// Where the emulator looks for them, relative to its own command.
Deno.mkdirSync("dist/testdata");
for (const { demo } of Object.values(MACHINES)) {
  Deno.copyFileSync(`testdata/${demo}`, `dist/testdata/${demo}`);
}
