import { Host, type HostOptions } from "../../lib/xtalk/host.ts";
import type { Store } from "../../lib/xtalk/store.ts";
import { Alarm } from "../alarm.ts";
import type { Channel } from "../serial/channel.ts";
import { PacedWriter } from "./paced_writer.ts";
import type { WireTrace } from "./wire_trace.ts";

/** How often an idle host looks at its time-outs, in milliseconds. */
const TICK = 5000;

export interface ServeOptions extends HostOptions {
  readonly baud?: number;
  readonly trace?: WireTrace;
  /** Ends the service, once the micro has been told. */
  readonly signal: AbortSignal;
}

/** Runs a host on a channel until the other end has gone. */
export async function serve(
  channel: Channel,
  store: Store,
  options: ServeOptions,
): Promise<void> {
  const { baud, trace, signal } = options;
  const host = new Host(store, options);
  const writer = new PacedWriter(channel, baud);
  const alarm = new Alarm();
  let ticked = performance.now();
  const tick = (): void =>
    host.tick(-(ticked - (ticked = performance.now())) / 1000);

  let ended = false;
  const end = (): void => {
    ended = true;
    alarm.ring();
  };
  const stop = (): void => {
    host.abandonTransfer("The host is closing down.");
    end();
  };
  signal.addEventListener("abort", stop);
  (async () => {
    for (let bytes; (bytes = await channel.read());) {
      tick();
      for (const byte of bytes) {
        trace?.add("micro", byte);
        host.receive(byte);
      }
      alarm.ring();
    }
    end();
  })();

  for (;;) {
    const bytes: number[] = [];
    for (
      let byte;
      bytes.length < writer.chunkSize && (byte = host.next()) !== undefined;
    ) {
      trace?.add("host", byte);
      bytes.push(byte);
    }
    if (bytes.length > 0) await writer.write(Uint8Array.from(bytes));
    else if (ended) return signal.removeEventListener("abort", stop);
    else await alarm.sleep(TICK).then(tick);
  }
}
