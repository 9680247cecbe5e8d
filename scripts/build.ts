// Bundles the command and the library into dist/.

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

// Commands and workers are loaded by a computed path, so each is an entry point.
const commands = [...Deno.readDirSync("cli/commands")]
  .filter(({ name }) => !name.endsWith("_test.ts"))
  .map(({ name }) => `cli/commands/${name}`);

bundle("dist/cli", ["--minify"], [
  "cli/main.ts",
  "cli/convert/worker.ts",
  ...commands.sort(),
]);
bundle("dist/api", [], ["lib/mod.ts", "emu/mod.ts"]);

// Where the emulator looks for it, relative to its own command.
Deno.mkdirSync("dist/testdata");
Deno.copyFileSync("testdata/demo-torch.dsd", "dist/testdata/demo-torch.dsd");
