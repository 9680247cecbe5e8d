import { Clock } from "../clock.ts";
import { I8086 } from "../cpu/i8086.ts";
import { IdleWatch } from "../idle_watch.ts";
import type { Surroundings } from "../machine.ts";
import { Devices } from "./devices/devices.ts";
import { Keyboard } from "./devices/keyboard.ts";
import { settingsFrom } from "./devices/settings.ts";
import { Calendar } from "./dos/calendar.ts";
import { installEntries, installVectors } from "./firmware.ts";
import { Processor } from "./processor.ts";
import { ScreenDriver } from "./screen/driver.ts";
import type { MicroScreen } from "./screen/micro_screen.ts";

/** The machine below DOS: its parts, wired to each other. */
export class Hardware {
  readonly clock: Clock = new Clock();
  readonly cpu: I8086 = new I8086({
    read: (port) =>
      this.processor.reachesPorts() ? this.devices.readPort(port) : 0xff,
    write: (port, byte) => {
      if (this.processor.reachesPorts()) this.devices.writePort(port, byte);
    },
  });
  readonly memory: Uint8Array = this.cpu.memory;
  readonly processor: Processor = new Processor(
    this.cpu,
    this.clock,
    () => this.screen.noteMemoryWritten(),
  );
  readonly idleWatch: IdleWatch = new IdleWatch(this.processor);
  readonly calendar: Calendar;
  readonly screen: ScreenDriver;
  readonly microScreen: MicroScreen;
  readonly keyboard: Keyboard;
  readonly devices: Devices;

  constructor(readonly surroundings: Surroundings) {
    const { transcript, notice, time } = surroundings;
    const bell = (): void => this.devices.speaker.bell();
    this.calendar = new Calendar(this.clock, time);
    this.screen = new ScreenDriver(this.memory, {
      transcript,
      notice,
      bell,
      reply: (bytes) => this.keyboard.insert(bytes),
      print: (byte) => this.devices.printer.put(byte),
      now: () => this.calendar.timestamp,
      defineKey: (mode, key, code) =>
        this.keyboard.redefine(mode - 1, key, code),
      setShiftLock: (on) => this.keyboard.lock = on ? "shift" : undefined,
      setKeyClick: (on) => this.devices.speaker.clicks = on,
    });
    const microScreen = this.microScreen = this.screen.microScreen;
    this.keyboard = new Keyboard(this.memory, {
      notice,
      bell,
      display: (byte) => this.screen.write(byte),
      toggleEcho: () => microScreen.setEcho(microScreen.echo === "off"),
      click: () => surroundings.interactive && this.devices.speaker.click(),
    });
    const { options } = settingsFrom(surroundings.drives[0]?.volume);
    this.devices = new Devices(this.clock, surroundings, options, {
      keyboard: this.keyboard,
      microScreen: (byte) => microScreen.write(byte),
      showScreen: (shown) => this.screen.setDisplayOn(shown),
    });
  }

  /** Starts the BIOS afresh, from the disc in drive A. */
  boot(): void {
    const { drives, notice } = this.surroundings;
    const { options, font, keyTable, notices } = settingsFrom(
      drives[0]?.volume,
    );
    for (const message of notices) notice(message);
    this.devices.reset(options);
    installEntries(this.memory);
    installVectors(this.memory);
    this.screen.reset(font);
    this.keyboard.load(keyTable);
    if (options.microscreen) this.microScreen.setEcho(true);
  }
}
