import { setWord } from "../../lib/bytes.ts";
import type { Surroundings } from "../machine.ts";
import type { Task } from "../task.ts";
import { BaseProcessor } from "./base_processor.ts";
import { enterBdos } from "./bdos.ts";
import { enterBios } from "./bios.ts";
import { Console } from "./console.ts";
import { Devices } from "./devices.ts";
import { coldInstall, warmInstall } from "./firmware.ts";
import { IdleWatch } from "../idle_watch.ts";
import {
  BIOS_CALLS,
  BIOS_ROUTINES,
  CALL_5_ENTRY,
  CURRENT_DRIVE,
  DMA_POINTER,
  RST_30_ENTRY,
} from "./memory_map.ts";
import { Processor } from "./processor.ts";
import { wouldAct } from "./rehearsal.ts";
import { SubFiles } from "./sub_files.ts";

/** The operating system's state, and the parts of the machine that it works. */
export class Cpn {
  readonly processor: Processor;
  readonly memory: Uint8Array;
  readonly base: BaseProcessor;
  readonly devices: Devices;
  readonly console: Console = new Console(this);
  readonly subFiles = new SubFiles();
  /** The directory entries that function 18 has still to give. */
  searchResults: Uint8Array[] = [];

  constructor(surroundings: Surroundings) {
    this.processor = new Processor({
      link: () => this.base.link,
      spend: (time) => this.base.bbc.clock.spend(time),
      routineAt: (address) => this.#routineAt(address),
      endOfSlice: () =>
        this.base.idleWatch.review((key) => wouldAct(this.processor, key)),
      notice: surroundings.notice,
    });
    this.memory = this.processor.memory;
    this.base = new BaseProcessor(surroundings, new IdleWatch(this.processor));
    this.devices = new Devices(this.base, this.memory, this.subFiles);
  }

  /** 0 is drive A. */
  get drive(): number {
    return this.memory[CURRENT_DRIVE] & 15;
  }

  set drive(drive: number) {
    this.memory[CURRENT_DRIVE] = drive;
  }

  /** Where records are read to and written from. */
  get dma(): number {
    return this.processor.word(DMA_POINTER);
  }

  set dma(address: number) {
    setWord(this.memory, DMA_POINTER, address);
  }

  /** Tidies up after a command. Resident programs and command files carry on. */
  warmBoot(): void {
    const { drives, filing, link } = this.base;
    warmInstall(this.memory);
    this.devices.boot(false);
    this.console.reset();
    this.base.superVdu?.abandonSequence();
    this.searchResults = [];
    link.reset();
    filing.forgetHandles();
    drives.protectedSet = 0;
  }

  coldBoot(): void {
    const { bbc, filing } = this.base;
    coldInstall(this.memory);
    this.warmBoot();
    this.devices.boot(true);
    this.subFiles.abandon();
    filing.user = 0;
    this.base.superVdu = undefined;
    bbc.vdu.abandonSequence();
    bbc.vdu.enabled = true;
  }

  #routineAt(address: number): Task | undefined {
    if (address === CALL_5_ENTRY || address === RST_30_ENTRY) {
      return enterBdos(this, address === RST_30_ENTRY);
    }
    const call = BIOS_CALLS[address - BIOS_ROUTINES];
    return call && enterBios(this, call);
  }
}
