import { assert, assertEquals } from "@std/assert";
import { Sandbox } from "./test_util.ts";

Deno.test("bash completes commands, flags and their values, and leaves files to itself", async () => {
  using box = new Sandbox();
  const { out, err } = await box.shell(`source <(torchdisc completions bash)
    offer() { COMP_WORDS=(torchdisc "$@"); COMP_CWORD=$#; _torchdisc; echo "\${COMPREPLY[*]}"; }
    offer tr; offer transfer re; offer transfer send a.ssd --bau; offer new a.ssd --layout s; offer ls ""`);
  assertEquals([err, ...out.split("\n")], [
    "",
    "transfer",
    "receive",
    "--baud",
    "single sequential",
    "",
    "",
  ]);
  assert((await box.ok("completions fish")).includes("-l hash"));
  await box.fails("completions csh", /use bash, zsh or fish/, 2);
});
