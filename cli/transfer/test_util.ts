import { textOf } from "../../testdata/test_util.ts";
import { TORCHDISC } from "../test_util.ts";

/** Starts `transfer host`, and waits until it says where it is. Declare it with `await using`. */
export async function startHost(box, args) {
  const child = box.spawn([
    ...TORCHDISC,
    "transfer",
    "host",
    ...args.split(" "),
  ]);
  const reader = child.stdout.getReader();
  const [, place] = /^\w+: (.*)\n/.exec(textOf((await reader.read()).value));
  return {
    place,
    async [Symbol.asyncDispose]() {
      child.kill();
      while (!(await reader.read()).done);
      await child.stderr.cancel();
      await child.status;
    },
  };
}
