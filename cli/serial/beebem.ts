import type { Channel } from "./channel.ts";

const FLAG = 0xff;

/**
 * BeebEm's framing: a data byte FF is doubled, and FF with any other byte reports
 * a handshake line. Those reports are dropped, as XON and XOFF do the same job.
 */
export function withBeebEmFraming(channel: Channel): Channel {
  let flagged = false;
  const isData = (byte: number): boolean => {
    const data = flagged === (byte === FLAG);
    flagged = !flagged && byte === FLAG;
    return data;
  };
  return {
    ...channel,
    read: async () => (await channel.read())?.filter(isData),
    write: (bytes) =>
      channel.write(
        Uint8Array.from(
          [...bytes].flatMap((byte) => byte === FLAG ? [FLAG, FLAG] : byte),
        ),
      ),
  };
}
