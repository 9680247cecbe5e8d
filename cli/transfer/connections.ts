import { BAUD_RATES, DEFAULT_BAUD } from "../../emu/bbc/serial_ula.ts";
import { choice, option, toggle, type Values } from "../command.ts";
import { about, UsageError } from "../failure.ts";
import { withBeebEmFraming } from "../serial/beebem.ts";
import {
  type Channel,
  openDevice,
  openPty,
  parseAddress,
  tcpChannel,
} from "../serial/channel.ts";
import { print } from "../terminal.ts";

export const connectionFlags = {
  "pty": toggle("Make a pty, and print its path"),
  "port": option("DEVICE", "a serial device, such as /dev/ttyUSB0", String),
  "listen": option(
    "[HOST:]PORT",
    "a TCP port, on this machine alone unless HOST is given",
    parseAddress,
  ),
  "baud": choice(
    BAUD_RATES,
    `the rate (default: ${DEFAULT_BAUD} on a device, otherwise unlimited)`,
  ),
  "rts-cts": toggle("On a device, heed the handshake wires too"),
  "beebem": toggle(
    "On TCP, use the framing that BeebEm has unless it is set to Raw Comms",
  ),
};

export type ConnectionFlags = Values<typeof connectionFlags>;

/** The rate to send at, if there is one to keep to. */
export function rateOf({ baud, port }: ConnectionFlags): number | undefined {
  return baud ?? (port === undefined ? undefined : DEFAULT_BAUD);
}

/** Says where micros can connect, and gives a channel for each that does. */
export async function* connections(
  flags: ConnectionFlags,
): AsyncGenerator<Channel> {
  const { pty, port, listen, beebem } = flags;
  if ([pty, port, listen].filter(Boolean).length !== 1) {
    throw new UsageError("give one of --pty, --port and --listen");
  }
  if (beebem && !listen) throw new UsageError("--beebem needs --listen");
  if (port) {
    const channel = openDevice(
      port,
      flags.baud ?? DEFAULT_BAUD,
      flags["rts-cts"],
    );
    print([`port: ${port}`]);
    return yield channel;
  }
  if (!listen) {
    const { channel, path } = openPty();
    print([`pty: ${path}`]);
    return yield channel;
  }
  using listener = about(
    `${listen.hostname}:${listen.port}`,
    () => Deno.listen(listen),
  );
  print([`listening: ${listener.addr.hostname}:${listener.addr.port}`]);
  for await (const connection of listener) {
    yield beebem
      ? withBeebEmFraming(tcpChannel(connection))
      : tcpChannel(connection);
  }
}
