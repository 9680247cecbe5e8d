import { alternatives } from "../../lib/text/format.ts";
import { defineCommand } from "../command.ts";
import { SHELLS } from "../completion.ts";
import { UsageError } from "../failure.ts";
import { print } from "../terminal.ts";

export default defineCommand({
  brief: "Write a shell's script for completing commands and flags",
  usage: "SHELL",
  details: `SHELL is ${
    alternatives(Object.keys(SHELLS))
  }. To use the script, put this in the shell's start-up file:

  bash   source <(torchdisc completions bash)
  zsh    source <(torchdisc completions zsh)      after compinit
  fish   torchdisc completions fish | source`,
  examples: ["completions bash"],
  flags: {},
  async run([shell], _flags, context): Promise<void> {
    if (!Object.hasOwn(SHELLS, shell)) {
      throw new UsageError(
        `there is no script for ${shell}; use ${
          alternatives(Object.keys(SHELLS))
        }`,
      );
    }
    print(SHELLS[shell](await context.commands()));
  },
});
