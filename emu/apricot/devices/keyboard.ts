import type { Key } from "../../machine.ts";
import type { Task } from "../../task.ts";
import {
  beyond,
  type Far,
  far,
  linear,
  readBytes,
  readFar,
  readWord,
  writeFar,
  writeWord,
} from "../far_memory.ts";
import { KEY_TABLE, KEY_TABLE_POINTERS } from "../memory_map.ts";
import {
  Attribute,
  defaultKeyTable,
  entryOffset,
  KEY_COUNT,
  KEY_TABLE_SIZE,
  KeyNumber,
  Mode,
  PREFIXES,
  Special,
  type Stroke,
  strokesByCode,
} from "./key_table.ts";
import { apricotKeysFor } from "./terminal_keys.ts";

/** Programs find the table, and may move it, by this pointer. */
const TABLE_POINTER: Far = far(0, KEY_TABLE_POINTERS.offset);
const TABLE_LENGTH: Far = far(0, KEY_TABLE_POINTERS.length);

const QUEUE_SIZE = 80;
/** The screen driver may answer with a whole page. */
const LONGEST_REPLY = 4096;
const KEY_UP = 0x80;

/** What keys can do besides typing. */
export interface KeyboardWiring {
  /** Sends a local key's byte to the screen driver. */
  display(byte: number): void;
  toggleEcho(): void;
  bell(): void;
  click(): void;
  notice(message: string): void;
}

/** Turns keys into characters, by the look-up table in the machine's memory. */
export class Keyboard {
  lock?: "caps" | "shift";
  /** Whether programs get down-codes and up-codes in place of characters. */
  raw = false;
  /** The user's keys wait here, so that pasted text cannot overflow the queue. */
  #typed: (Stroke | number)[] = [];
  #queue: number[] = [];
  /** Found in the table as loaded, so that text types as itself on any layout. */
  #strokes?: Map<number, Stroke>;
  #loaded: Uint8Array = new Uint8Array();

  constructor(readonly memory: Uint8Array, readonly wiring: KeyboardWiring) {}

  /** Puts a table in memory and starts afresh, as booting does. */
  load(table: Uint8Array = defaultKeyTable()): void {
    this.memory.set(table, linear(KEY_TABLE));
    writeFar(this.memory, TABLE_POINTER, KEY_TABLE);
    writeWord(this.memory, TABLE_LENGTH, KEY_TABLE_SIZE);
    this.#loaded = table;
    this.#strokes = this.lock = undefined;
    this.raw = false;
  }

  press(key: Key): void {
    this.#typed.push(...apricotKeysFor(key));
  }

  /** The next character, which stays where it is. */
  peek(): number | undefined {
    while (this.#queue.length === 0) {
      const next = this.#typed.shift();
      if (next === undefined) break;
      this.#type(next);
    }
    return this.#queue[0];
  }

  *read(): Task<number> {
    while (this.peek() === undefined) yield { key: true };
    return this.#queue.shift() ?? 0;
  }

  /** Queues the screen driver's answer, ahead of keys that are yet to be looked at. */
  insert(bytes: Iterable<number>): void {
    this.#enqueue([...bytes], LONGEST_REPLY);
  }

  flush(): void {
    this.#typed = [];
    this.#queue = [];
  }

  /** ESC 4: makes a key send one character. Modes count from 0. */
  redefine(mode: number, key: number, code: number): void {
    if (mode < Mode.plain || mode > Mode.control || key >= KEY_COUNT) return;
    const { notString, repeats, shiftLock, capsLock } = Attribute;
    const kept = this.#entry({ key, mode }).attributes &
      (repeats | shiftLock | capsLock);
    const place = this.#inTable(entryOffset({ key, mode }));
    writeWord(this.memory, place, notString | kept | code);
  }

  #type(typed: Stroke | number): void {
    this.wiring.click();
    if (typeof typed !== "number") return this.#strike(typed);
    const stroke = (this.#strokes ??= strokesByCode(this.#loaded)).get(typed);
    if (stroke) this.#strike(stroke);
    else if (!this.raw) this.#queue.push(typed);
  }

  #strike(stroke: Stroke): void {
    if (this.raw) return this.#sendRaw(stroke);
    const { attributes, codes } = this.#entry(this.#withLock(stroke));
    if (attributes & Attribute.special) return this.#obey(codes[0], stroke);
    const bytes = [...PREFIXES[(attributes & Attribute.prefix) >> 8], ...codes];
    if (!(attributes & Attribute.local)) this.#enqueue(bytes, QUEUE_SIZE);
    else for (const byte of bytes) this.wiring.display(byte);
  }

  #sendRaw({ key, mode }: Stroke): void {
    if (key === KeyNumber.help) return void (this.raw = false);
    const held = [[], [KeyNumber.leftShift], [KeyNumber.control]][mode];
    const down = [...held, key].map((number) => number + 1);
    this.#queue.push(...down, ...down.reverse().map((code) => code | KEY_UP));
  }

  #withLock(stroke: Stroke): Stroke {
    if (!this.lock || stroke.mode !== Mode.plain) return stroke;
    const bit = this.lock === "caps" ? Attribute.capsLock : Attribute.shiftLock;
    return this.#entry(stroke).attributes & bit
      ? { ...stroke, mode: Mode.shift }
      : stroke;
  }

  /** Shift and Control do nothing alone, and a terminal cannot hold them down. */
  #obey(special: number, { mode }: Stroke): void {
    if (special === Special.capsLock) {
      const wanted = mode === Mode.control ? "shift" : "caps";
      this.lock = this.lock ? undefined : wanted;
    } else if (special === Special.echo) {
      this.wiring.toggleEcho();
    } else if (special === Special.calculator) {
      this.wiring.notice("the calculator is not emulated");
    } else if (special === Special.stop) {
      this.wiring.notice("the STOP key is not emulated; Ctrl-S pauses output");
    }
  }

  #entry(stroke: Stroke): { attributes: number; codes: number[] } {
    const entry = readWord(this.memory, this.#inTable(entryOffset(stroke)));
    if (entry & Attribute.notString) {
      return { attributes: entry, codes: [entry & 0xff] };
    }
    const header = readWord(this.memory, this.#inTable(entry));
    const text = readBytes(
      this.memory,
      this.#inTable(entry + 2),
      header & 0xff,
    );
    return { attributes: header & ~Attribute.special, codes: [...text] };
  }

  #inTable(offset: number): Far {
    return beyond(readFar(this.memory, TABLE_POINTER), offset);
  }

  /** All or nothing. */
  #enqueue(bytes: readonly number[], capacity: number): void {
    if (this.#queue.length + bytes.length > capacity) this.wiring.bell();
    else this.#queue.push(...bytes);
  }
}
