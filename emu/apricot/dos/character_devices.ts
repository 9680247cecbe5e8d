import { getWord, toLittleEndian } from "../../../lib/bytes.ts";
import type { Hardware } from "../hardware.ts";
import { type Calendar, DAY, EPOCH } from "./calendar.ts";
import type { Console } from "./console.ts";
import { type CharacterDevice, CLOCK_DEVICE } from "./files/device.ts";

const CLOCK_RECORD = 6;

/** Its record is the days since 1980, then minutes, hours, hundredths and seconds. */
function clockDevice(calendar: Calendar): CharacterDevice {
  const unread: number[] = [];
  const written: number[] = [];
  return {
    roles: CLOCK_DEVICE,
    hasInput: () => true,
    read(): number | undefined {
      const { now } = calendar;
      if (unread.length === 0) {
        unread.push(
          ...toLittleEndian(Math.floor((now.getTime() - EPOCH) / DAY), 2),
          now.getUTCMinutes(),
          now.getUTCHours(),
          Math.floor(now.getUTCMilliseconds() / 10),
          now.getUTCSeconds(),
        );
      }
      return unread.shift();
    },
    write(byte: number): void {
      if (written.push(byte) < CLOCK_RECORD) return;
      const record = Uint8Array.from(written.splice(0));
      const [, , minute, hour, hundredths, second] = record;
      calendar.now = new Date(EPOCH + getWord(record, 0) * DAY);
      calendar.setTime(hour, minute, second, hundredths);
    },
  };
}

/** By the names that programs open. The file system adds NUL. */
export function characterDevices(
  { calendar, devices: { serial, printer }, microScreen }: Hardware,
  console: Console,
): Record<string, CharacterDevice> {
  return {
    CON: console,
    AUX: {
      read: () => serial.read(),
      hasInput: () => serial.peek() !== undefined,
      write: (byte) => serial.write(byte),
    },
    PRN: { write: (byte) => printer.write(byte) },
    CLOCK: clockDevice(calendar),
    MSCREEN: { write: (byte) => microScreen.write(byte) },
  };
}
