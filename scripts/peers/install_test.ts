import { assertEquals, assertMatch } from "@std/assert";
import { gzipSync } from "fflate";
import { join } from "../../cli/path.ts";
import { Sandbox } from "../../cli/test_util.ts";
import manifest from "../../deno.json" with { type: "json" };
import { exists, noise, ROOT } from "../../testdata/test_util.ts";
import { succeed } from "./test_util.ts";

/** A sandbox whose `project` is a new repository of the working tree's files. */
async function withProject() {
  const box = new Sandbox();
  const git = (...args) => succeed(box, "git", "-C", ...args);
  const names = await git(ROOT, "ls-files", "-coz", "--exclude-standard");
  for (const name of names.split("\0").filter(Boolean)) {
    const path = join(ROOT, name);
    if (exists(path)) box.write(`project/${name}`, Deno.readFileSync(path));
  }
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  await git("project", "init");
  await git("project", "add", ".");
  await git("project", ...author, "commit", "--no-gpg-sign", "-m", "Test");
  return box;
}

async function assertWorks(box, program) {
  const run = (...args) => succeed(box, box.path(program), ...args);
  const sample = box.read("project/testdata/sample-bbc.ssd");
  box.write("a.ssd", sample);
  box.write("a.ssd.gz", gzipSync(sample));
  box.write("a file", "Hello");
  for (const image of ["a.ssd", "a.ssd.gz"]) {
    await run("put", image, "a file", "--as", "HELLO");
    assertEquals(
      await run("ls", image),
      "$.HELLO\nT.PRICES\n$.README\n$.!BOOT\n",
    );
  }
  assertEquals(await run("--version"), `${manifest.version}\n`);

  const piped = await box.exec(
    [box.path(program), "cat", "-", "HELLO"],
    box.read("a.ssd"),
  );
  assertEquals(piped.out, "Hello");
  for (const [args, code] of [[["ls", "absent.ssd"], 1], [["ls"], 2]]) {
    const result = await box.exec([box.path(program), ...args]);
    assertMatch(result.err, /^torchdisc: .*\n$/);
    assertEquals(result.code, code);
  }
}

async function assertPassesOnSignals(box, program) {
  for (const signal of ["SIGINT", "SIGTERM"]) {
    const child = box.spawn([box.path(program), "ls", "-"], "piped");
    // More than a pipe holds, so this ends only once Deno is reading.
    const input = child.stdin.getWriter();
    await input.write(noise(1 << 21));
    child.kill(signal);
    // A Deno that outlived the launcher would keep its output open.
    assertEquals((await child.output()).signal, signal);
    await input.close().catch(() => {});
  }
}

function npmInstall(box, ...args) {
  return succeed(
    box,
    "npm",
    "install",
    "--no-audit",
    "--prefix",
    "npm",
    ...args,
  );
}

Deno.test("deno install gives a working command, from source or the bundle", async () => {
  using box = await withProject();
  const deno = (...args) => succeed(box, Deno.execPath(), ...args);
  const install = ["install", "-g", "-A", "-n", "torchdisc", "--root"];
  await deno(
    ...install,
    "source",
    "-c",
    "project/deno.json",
    "project/cli/main.ts",
  );
  await assertWorks(box, "source/bin/torchdisc");

  await deno("task", "-c", "project/deno.json", "build");
  await deno(...install, "bundle", "--no-config", "project/dist/cli/main.js");
  await assertWorks(box, "bundle/bin/torchdisc");
  assertEquals(exists(box.path("project/node_modules")), false);
});

Deno.test("npm installs a working command from a tarball", async () => {
  using box = await withProject();
  await succeed(box, "npm", "pack", "./project");
  // The name also shows that package.json and deno.json agree on the version.
  await npmInstall(box, "-g", `./torchdisc-${manifest.version}.tgz`);
  // With nothing but Node on the PATH, the Deno that runs is the one npm fetched.
  const node = await succeed(box, "node", "-p", "process.execPath");
  Deno.symlinkSync(node.trim(), box.path("node"));
  box.env.PATH = box.root;
  await assertWorks(box, "npm/bin/torchdisc");
  await assertPassesOnSignals(box, "npm/bin/torchdisc");

  await Deno.remove(box.path("npm/lib/node_modules/torchdisc/node_modules"), {
    recursive: true,
  });
  const { code, err } = await box.exec([box.path("npm/bin/torchdisc"), "ls"]);
  assertMatch(err, /^torchdisc: cannot start Deno .*\n$/);
  assertEquals(code, 1);
});

Deno.test("npm installs a working command and library from git", async () => {
  using box = await withProject();
  await npmInstall(box, `git+file://${box.path("project")}`);
  await assertWorks(box, "npm/node_modules/.bin/torchdisc");

  box.write(
    "npm/use.mjs",
    `import { readFileSync } from "node:fs";
    import { openImage } from "torchdisc";
    const image = await openImage(readFileSync("a.ssd.gz"));
    image.volume.rename("HELLO", "NODE");
    const { volume } = await openImage(image.toBytes());
    process.stdout.write(volume.read("NODE"));`,
  );
  assertEquals(await succeed(box, "node", "npm/use.mjs"), "Hello");
});

Deno.test("npm installs a global command from git", async () => {
  using box = await withProject();
  // Without --install-links npm links to its temporary clone, then deletes it.
  const url = `git+file://${box.path("project")}`;
  await npmInstall(box, "-g", "--install-links", url);
  await assertWorks(box, "npm/bin/torchdisc");
});
