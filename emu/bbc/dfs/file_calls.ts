import { fromCodes } from "../../../lib/bytes.ts";
import { narrowAddress, widenAddress } from "../../../lib/fs/dfs/addresses.ts";
import type { FileEntry } from "../../../lib/fs/volume.ts";
import { CR } from "../../control_codes.ts";
import type { Task } from "../../task.ts";
import type { Bbc } from "../bbc.ts";
import { transferBlock } from "./block_transfer.ts";
import { ControlBlock } from "./control_block.ts";
import { dfsError } from "./errors.ts";
import type { FilingSystem, Path } from "./filing_system.ts";
import { infoLine } from "./listings.ts";

/** What OSARGS calls the DFS. */
const FILING_SYSTEM_NUMBER = 4;
const MAX_LINE = 256;
const END_OF_FILE = 0xfe;

/** Where the fields of OSFILE's block are. */
const Field = { load: 2, exec: 6, start: 10, end: 14 } as const;
/** In a file's attributes. Either of two bits asks for it. */
const LOCKED = 0x08;
const LOCK_BITS = 0x0a;

/**
 * The calls that machine code makes to the filing system. A `block` or `name`
 * is the address in X and Y. They fail with a `MosError`.
 */
export class FileCalls {
  constructor(readonly bbc: Bbc, readonly filing: FilingSystem) {}

  /** OSFILE, for whole files. Returns A: 1 for a file, or 0 for none. */
  *osfile(a: number, block: number): Task<number> {
    const { bbc, filing } = this;
    if (a > 6 && a !== 0xff) return 0;
    const fields = new ControlBlock(bbc, block);
    const path = this.#pathAt(fields.long(0) & 0xffff);
    if (a >= 1 && a <= 6 && !filing.find(path)) return 0;
    const entry = a === 0 ? this.#save(path, fields) : filing.require(path);
    if (a >= 1 && a <= 4) {
      this.#amend(a, path, entry, fields);
      return 1;
    }
    if (filing.verbose && a !== 5) {
      yield* bbc.writeText(infoLine(filing, path.drive, entry));
    }
    const ownAddress = fields.byte(Field.exec) !== 0;
    const address = ownAddress ? entry.load ?? 0 : fields.long(Field.load);
    if (a === 6) filing.remove(path);
    fields.setLong(Field.load, entry.load ?? 0);
    fields.setLong(Field.exec, entry.exec ?? 0);
    fields.setLong(Field.start, entry.size);
    fields.setLong(Field.end, entry.locked ? LOCKED : 0);
    if (a === 0xff) bbc.load(address & 0xffff, filing.read(path, entry));
    return 1;
  }

  /** OSFIND. A=0 closes handle Y; others open. Returns A: the handle, or 0. */
  osfind(a: number, x: number, y: number): number {
    const { channels } = this.filing;
    const mode = { reads: (a & 0x40) !== 0, writes: (a & 0x80) !== 0 };
    if (mode.reads || mode.writes) {
      return channels.open(this.#pathAt(y << 8 | x), mode);
    }
    if (y === 0) this.closeAll();
    else channels.close(y);
    return a;
  }

  /** OSBGET. The carry is set at the end of the file. */
  osbget(handle: number): { a: number; carry: boolean } {
    const byte = this.filing.channels.get(handle).read();
    return { a: byte ?? END_OF_FILE, carry: byte === undefined };
  }

  /** OSBPUT. */
  osbput(a: number, handle: number): void {
    this.filing.channels.get(handle).write(a);
  }

  /** OSARGS, on the four bytes at X in page zero. Returns A. */
  osargs(a: number, x: number, handle: number): number {
    const { channels } = this.filing;
    const value = new ControlBlock(this.bbc, x);
    if (handle === 0) {
      if (a === 0) return FILING_SYSTEM_NUMBER;
      if (a === 1) value.setLong(0, 0xffff0000 | this.filing.commandTail);
      if (a === 0xff) channels.flushAll();
      return a;
    }
    if (a === 0) value.setLong(0, channels.get(handle).pointer);
    if (a === 1) channels.get(handle).seek(value.long(0) & 0xffffff);
    if (a === 2) value.setLong(0, channels.get(handle).length);
    if (a === 0xff) channels.get(handle).flush();
    return a <= 2 || a === 0xff ? 0 : a;
  }

  /** OSGBPB. The carry is set if it could not move all that was asked for. */
  osgbpb(a: number, block: number): { a: number; carry: boolean } {
    if (a < 1 || a > 8) return { a, carry: true };
    const fields = new ControlBlock(this.bbc, block);
    return { a: 0, carry: !transferBlock(a, fields, this.filing) };
  }

  /** FSCV 1, which is OSBYTE 127. Returns X: &FF at the end of the file. */
  eof(handle: number): number {
    return this.filing.channels.get(handle).atEnd ? 0xff : 0;
  }

  /** FSCV 0, which is OSBYTE 139 and `*OPT`. */
  opt(x: number, y: number): void {
    this.filing.setOption(x, y);
  }

  /** Closes and saves every open file, as `CLOSE#0` does. */
  closeAll(): void {
    this.bbc.exec(undefined);
    try {
      this.bbc.closeSpool();
    } finally {
      this.filing.channels.closeAll();
    }
  }

  #pathAt(address: number): Path {
    const codes: number[] = [];
    while (codes.length < MAX_LINE) {
      const code = this.bbc.peek(address + codes.length & 0xffff);
      if (code === CR) break;
      codes.push(code);
    }
    const [, quoted, bare] = /^ *(?:"([^"]*)"|([^ ]*))/
      .exec(fromCodes(Uint8Array.from(codes))) ?? [];
    return this.filing.parse(quoted?.trim() ?? bare);
  }

  #save(path: Path, fields: ControlBlock): FileEntry {
    const start = fields.long(Field.start);
    const length = narrowAddress(fields.long(Field.end) - start);
    if (length > 0x10000) throw dfsError("Disk full");
    const data = Uint8Array.from(
      { length },
      (_, i) => this.bbc.peek(start + i & 0xffff),
    );
    return this.filing.save(path, data, addressesIn(fields));
  }

  /** 2, 3 and 4 write the load address, exec address and lock; 1 writes all. */
  #amend(a: number, path: Path, entry: FileEntry, fields: ControlBlock): void {
    const { load, exec } = addressesIn(fields);
    const locked = (fields.long(Field.end) & LOCK_BITS) !== 0;
    const changes = [{ load, exec, locked }, { load }, { exec }, { locked }];
    if (a === 1 || a === 4) this.filing.channels.assertClosed(path);
    this.filing.change(
      path.drive,
      (volume) => volume.setMetadata(entry, changes[a - 1]),
    );
  }
}

function addressesIn(fields: ControlBlock): { load: number; exec: number } {
  const [load, exec] = [Field.load, Field.exec].map((offset) =>
    widenAddress(narrowAddress(fields.long(offset)))
  );
  return { load, exec };
}
