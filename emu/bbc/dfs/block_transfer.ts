// OSGBPB: many bytes of an open file at once, and facts about the disc.

import { padded, toCodes } from "../../../lib/bytes.ts";
import { TITLE_LENGTH } from "../../../lib/fs/dfs/catalogue.ts";
import { parseName } from "../../../lib/fs/dfs/names.ts";
import { ControlBlock } from "./control_block.ts";
import type { FilingSystem, Place } from "./filing_system.ts";

/** Where the fields of the block are. */
const Field = { handle: 0, address: 1, count: 5, pointer: 9 } as const;
const NAME_LENGTH = 7;
const CATALOGUE_ENTRY_SIZE = 8;

/** Does call `a`, from 1 to 8, and says whether it moved all that was asked. */
export function transferBlock(
  a: number,
  fields: ControlBlock,
  filing: FilingSystem,
): boolean {
  if (a <= 4) return moveBytes(a, fields, filing);
  if (a === 5) deliver(fields, describeDisc(filing));
  else if (a === 6) deliver(fields, describePlace(filing.current));
  else if (a === 7) deliver(fields, describePlace(filing.library));
  else return listNames(fields, filing);
  return true;
}

/** 1 and 2 write, and 3 and 4 read. The odd ones first move the pointer. */
function moveBytes(
  a: number,
  fields: ControlBlock,
  filing: FilingSystem,
): boolean {
  const channel = filing.channels.get(fields.byte(Field.handle));
  if (a & 1) channel.seek(fields.long(Field.pointer) & 0xffffff);
  const buffer = new ControlBlock(fields.bbc, fields.long(Field.address));
  const count = fields.long(Field.count);
  let moved = 0;
  for (; moved < count; moved++) {
    if (a <= 2) channel.write(buffer.byte(moved));
    else {
      const byte = channel.read();
      if (byte === undefined) break;
      buffer.setByte(moved, byte);
    }
  }
  fields.setLong(Field.address, buffer.address + moved);
  fields.setLong(Field.count, count - moved);
  fields.setLong(Field.pointer, channel.pointer);
  return moved === count;
}

/** Writes where the block points, and returns the address after. */
function deliver(fields: ControlBlock, bytes: readonly number[]): number {
  const buffer = new ControlBlock(fields.bbc, fields.long(Field.address));
  bytes.forEach((byte, i) => buffer.setByte(i, byte));
  return buffer.address + bytes.length;
}

function counted(text: string): number[] {
  return [text.length, ...toCodes(text)];
}

function describeDisc(filing: FilingSystem): number[] {
  const { drive } = filing.current;
  const { volume, prefix } = filing.side(drive);
  const { title, bootOption } = volume.catalogueOf(prefix);
  return [TITLE_LENGTH, ...padded(title, TITLE_LENGTH), bootOption, drive];
}

function describePlace({ drive, directory }: Place): number[] {
  return [...counted(String(drive)), ...counted(directory)];
}

/** The current directory's names. The pointer is an offset in the catalogue. */
function listNames(fields: ControlBlock, filing: FilingSystem): boolean {
  const { drive, directory } = filing.current;
  const { volume, prefix } = filing.side(drive);
  const names = filing.filesOn(drive)
    .sort((a, b) => volume.startOf(b) - volume.startOf(a))
    .map(({ name }) => parseName(name));
  let index = Math.floor(fields.byte(Field.pointer) / CATALOGUE_ENTRY_SIZE);
  let wanted = fields.long(Field.count);
  for (; wanted > 0 && index < names.length; index++) {
    if (names[index].directory.toUpperCase() !== directory.toUpperCase()) {
      continue;
    }
    const name = counted(names[index].leaf.padEnd(NAME_LENGTH));
    fields.setLong(Field.address, deliver(fields, name));
    wanted--;
  }
  fields.setByte(Field.handle, volume.catalogueOf(prefix).writeCount);
  fields.setLong(Field.count, wanted);
  fields.setByte(Field.pointer, index * CATALOGUE_ENTRY_SIZE);
  return wanted === 0;
}
