import { defineGroup } from "../command.ts";
import { bootstrap } from "../transfer/bootstrap.ts";
import { host } from "../transfer/host.ts";
import { receive, send } from "../transfer/one_shot.ts";

export default defineGroup({
  brief: "Move files over a serial line, by X-Talk",
  details:
    `No record of X-Talk's wire format has been found, so ours is a reconstruction
that keeps every attested detail.`,
  examples: [
    "transfer send disc.ssd GAME",
    "transfer host --dir files --port /dev/ttyUSB0",
  ],
  commands: { send, receive, host, bootstrap },
});
