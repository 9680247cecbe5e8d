import { assertEquals, assertMatch } from "@std/assert";
import { bytesOf, fixture, ROOT } from "../testdata/test_util.ts";
import { dirname, join } from "./path.ts";

/** The words that run torchdisc from source. */
export const TORCHDISC = [
  Deno.execPath(),
  "run",
  "-A",
  join(ROOT, "cli/main.ts"),
];

/** A temporary folder to run commands in. Declare it with `using`. */
export class Sandbox {
  root = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "torchdisc-" }));
  env = { SOURCE_DATE_EPOCH: "" };

  [Symbol.dispose]() {
    Deno.removeSync(this.root, { recursive: true });
  }

  path(name) {
    return join(this.root, name);
  }

  /** A string is written one byte a character. */
  write(name, content) {
    Deno.mkdirSync(dirname(this.path(name)), { recursive: true });
    Deno.writeFileSync(
      this.path(name),
      typeof content === "string" ? bytesOf(content) : content,
    );
    return name;
  }

  read(name) {
    return Deno.readFileSync(this.path(name));
  }

  text(name) {
    return Deno.readTextFileSync(this.path(name));
  }

  /** Copies a fixture in, under the last part of its name. */
  disc(name) {
    return this.write(name.split("/").at(-1), fixture(name));
  }

  /** Every file below a folder, sorted. */
  files(folder = ".") {
    return [...Deno.readDirSync(this.path(folder))].flatMap((
      { name, isDirectory },
    ) =>
      isDirectory
        ? this.files(join(folder, name)).map((file) => `${name}/${file}`)
        : name
    ).sort();
  }

  spawn([program, ...args], stdin = "null") {
    const options = {
      cwd: this.root,
      env: this.env,
      stdout: "piped",
      stderr: "piped",
    };
    return new Deno.Command(program, { args, stdin, ...options }).spawn();
  }

  /** Runs any program. */
  async exec(words, input) {
    const child = this.spawn(words, input === undefined ? "null" : "piped");
    const output = child.output();
    if (input !== undefined) {
      await new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
    }
    const { code, signal, stdout, stderr } = await output;
    const decode = (bytes) => new TextDecoder().decode(bytes);
    return {
      code,
      signal,
      bytes: stdout,
      out: decode(stdout),
      err: decode(stderr),
    };
  }

  /** Runs a shell script in which `torchdisc` is a command. */
  shell(script) {
    const command = TORCHDISC.map((word) => `'${word}'`).join(" ");
    return this.exec([
      "bash",
      "-c",
      `torchdisc() { ${command} "$@"; }\n${script}`,
    ]);
  }

  /** Runs torchdisc. A string is split at its spaces. */
  run(args, input) {
    return this.exec([
      ...TORCHDISC,
      ...typeof args === "string" ? args.split(" ") : args,
    ], input);
  }

  /** Runs torchdisc, asserts success, and returns standard output. */
  async ok(args, input) {
    const { code, out, err } = await this.run(args, input);
    assertEquals(code, 0, `torchdisc ${args}: ${err}`);
    return out;
  }

  async json(args) {
    return JSON.parse(
      await this.ok(
        typeof args === "string" ? `${args} --json` : [...args, "--json"],
      ),
    );
  }

  /** The names on a disc. */
  async names(image) {
    return (await this.json(["ls", image])).files.map(({ name }) => name);
  }

  /** Runs torchdisc, and asserts that it fails with one line that matches. */
  async fails(args, pattern, code = 1) {
    const result = await this.run(args);
    assertMatch(result.err, /^torchdisc: .*\n$/);
    assertMatch(result.err, pattern);
    assertEquals(result.code, code);
  }
}
