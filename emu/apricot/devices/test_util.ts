import { Clock } from "../../clock.ts";
import { Devices } from "./devices.ts";
import { Keyboard } from "./keyboard.ts";
import { settingsFrom } from "./settings.ts";

/** A serial line with bytes waiting at its far end. */
export function cable(incoming = [], heedsRts = true) {
  const line = {
    incoming: [...incoming],
    sent: [],
    rates: [],
    transmit: (byte) => line.sent.push(byte),
    receive: (ready) => ready || !heedsRts ? line.incoming.shift() : undefined,
    setRate: (baud) => line.rates.push(baud),
  };
  return line;
}

/** The devices without a processor or screen. Waits take emulated time only. */
export class Bench {
  clock = new Clock();
  memory = new Uint8Array(0x100000);
  notices = [];
  /** What has gone to the screens, and other things done to them. */
  events = [];

  constructor(surroundings = {}, options = {}) {
    const notice = (message) => this.notices.push(message);
    const log = (name) => (...values) =>
      this.events.push([name, ...values].join(" "));
    this.keyboard = new Keyboard(this.memory, {
      display: log("display"),
      toggleEcho: log("echo"),
      bell: log("bell"),
      click() {},
      notice,
    });
    this.keyboard.load();
    this.devices = new Devices(
      this.clock,
      { drives: [], notice, ...surroundings },
      { ...settingsFrom().options, ...options },
      {
        keyboard: this.keyboard,
        microScreen: log("micro"),
        showScreen: log("shown"),
      },
    );
    this.devices.reset(this.devices.options);
  }

  /** Returns the task's result, or the wait that time cannot end. */
  finish(task) {
    for (;;) {
      const { done, value } = task.next();
      if (done || value.until === undefined) return value;
      this.clock.advanceTo(value.until);
    }
  }

  control = (device, command, data = 0) =>
    this.finish(this.devices.control(device, command, data));

  wait(microseconds) {
    this.clock.advanceTo(this.clock.now);
    this.clock.advanceTo(this.clock.now + microseconds);
  }

  /** Presses keys, and returns all that a program would then read. */
  type(...keys) {
    for (const key of keys) this.keyboard.press(key);
    let text = "";
    while (this.keyboard.peek() !== undefined) {
      text += String.fromCharCode(this.finish(this.keyboard.read()));
    }
    return text;
  }
}
