import { padded } from "../../../../lib/bytes.ts";
import { encodeTimestamp } from "../../../../lib/fs/apricot/timestamps.ts";
import type { Task } from "../../../task.ts";
import {
  type DosCall,
  DosError,
  ErrorCode,
  far,
  readBytes,
  SEGMENT_SIZE,
  writeBytes,
} from "../call.ts";
import type { Dos } from "../dos.ts";
import { DeviceChannel, NUL } from "./device.ts";
import { READ_ONLY, VOLUME_NAME } from "./entry.ts";
import { DEFAULT_RECORD_SIZE, Fcb } from "./fcb.ts";
import { FAILED, fcbCall } from "./fcb_call.ts";
import { filesAt, placeOf, setLabel } from "./fcb_directory_calls.ts";
import { OpenFile } from "./open_file.ts";

/** Bits of an open FCB's state. */
const IS_DEVICE = 0x80;
const UNWRITTEN = 0x40;
const LOCKED = 0x20;

/** How a transfer ended. */
const DONE = 0;
const NO_DATA = 1;
const DISC_FULL = 1;
const BUFFER_WRAPS = 2;
const PART_RECORD = 3;

type Target = OpenFile | DeviceChannel;
type Transfer = (
  dos: Dos,
  fcb: Fcb,
  record: number,
  count: number,
) => Task<[status: number, records: number]>;

function noteSize(fcb: Fcb, size: number): void {
  fcb.set("size", size);
  fcb.set("givenSize", size);
}

function attach({ files }: Dos, fcb: Fcb, target: Target, state = 0): void {
  const isFile = target instanceof OpenFile;
  fcb.set("drive", fcb.get("drive") || files.currentDrive + 1);
  fcb.set("block", 0);
  fcb.set("recordSize", DEFAULT_RECORD_SIZE);
  fcb.set("state", state | UNWRITTEN | (isFile ? 0 : IS_DEVICE));
  fcb.set("target", files.fcbTargets.numberOf(target));
  fcb.stamp = isFile ? target.stamp : encodeTimestamp(files.now());
  noteSize(fcb, isFile ? target.size : 0);
}

function targetOf({ files }: Dos, fcb: Fcb): Target {
  const target = files.fcbTargets.at(fcb.get("target"));
  if (!target) throw new DosError(ErrorCode.invalidHandle);
  return target;
}

function open(dos: Dos, fcb: Fcb): void {
  const device = dos.files.deviceCalled(fcb.field);
  if (device) return attach(dos, fcb, new DeviceChannel(device));
  const place = placeOf(dos, fcb);
  const [{ source, field, attributes }] = filesAt(place, fcb);
  const file = place.drive.open(source);
  attach(dos, fcb, file, attributes & READ_ONLY ? LOCKED : 0);
  fcb.field = field;
}

function create(dos: Dos, fcb: Fcb): number | void {
  if (fcb.attributes & VOLUME_NAME) {
    const { drive } = placeOf(dos, fcb);
    if (dos.files.volumeLabel(drive.number) !== undefined) return FAILED;
    setLabel(drive, fcb.field);
    // Programs go on to close it.
    return attach(dos, fcb, new DeviceChannel(NUL));
  }
  if (dos.files.deviceCalled(fcb.field)) return open(dos, fcb);
  attach(dos, fcb, placeOf(dos, fcb).create(fcb.attributes));
}

/** A program that has written may also set the size and time by changing the FCB. */
function close(dos: Dos, fcb: Fcb): void {
  const target = targetOf(dos, fcb);
  if (target instanceof DeviceChannel) return;
  if (!(fcb.get("state") & UNWRITTEN)) {
    const size = fcb.get("size");
    if (size !== fcb.get("givenSize")) target.resize(size);
    target.setStamp(fcb.stamp);
    fcb.set("state", fcb.get("state") | UNWRITTEN);
  }
  target.close();
}

/** How many of the records fit between the transfer address and its segment's end. */
function fitting({ dta }: Dos, fcb: Fcb, count: number): number {
  const room = Math.floor((SEGMENT_SIZE - dta.offset) / fcb.recordSize);
  return Math.min(count, room);
}

const read: Transfer = function* (dos, fcb, record, count) {
  const target = targetOf(dos, fcb);
  const size = fcb.recordSize;
  const wanted = fitting(dos, fcb, count);
  const bytes = target instanceof OpenFile
    ? target.read(record * size, wanted * size)
    : yield* target.read(wanted * size);
  const records = Math.ceil(bytes.length / size);
  writeBytes(dos.cpu.memory, dos.dta, padded(bytes, records * size));
  if (bytes.length % size) return [PART_RECORD, records];
  if (records < wanted) return [NO_DATA, records];
  return [wanted < count ? BUFFER_WRAPS : DONE, records];
};

const write: Transfer = function* (dos, fcb, record, count) {
  const target = targetOf(dos, fcb);
  const size = fcb.recordSize;
  const wanted = fitting(dos, fcb, count);
  const status = wanted < count ? BUFFER_WRAPS : DONE;
  const bytes = readBytes(dos.cpu.memory, dos.dta, wanted * size);
  if (target instanceof DeviceChannel) {
    yield* target.write(bytes);
    return [status, wanted];
  }
  const state = fcb.get("state");
  if (state & LOCKED) return [DISC_FULL, 0];
  if (status === BUFFER_WRAPS && wanted === 0) return [status, 0];
  const records = count &&
    Math.floor(target.write(record * size, bytes) / size);
  const fits = count ? records === wanted : target.resize(record * size);
  noteSize(fcb, target.size);
  if (state & UNWRITTEN) {
    fcb.set("state", state & ~UNWRITTEN);
    fcb.stamp = encodeTimestamp(dos.files.now());
  }
  return [fits ? status : DISC_FULL, records];
};

function sequential(name: string, transfer: Transfer): DosCall {
  return fcbCall(name, function* (dos, fcb): Task<number> {
    const record = fcb.sequentialRecord;
    const [status, records] = yield* transfer(dos, fcb, record, 1);
    fcb.sequentialRecord = record + records;
    return status;
  }, NO_DATA);
}

function random(name: string, transfer: Transfer): DosCall {
  return fcbCall(name, function* (dos, fcb): Task<number> {
    const record = fcb.sequentialRecord = fcb.randomRecord;
    const [status] = yield* transfer(dos, fcb, record, 1);
    return status;
  }, NO_DATA);
}

function block(name: string, transfer: Transfer): DosCall {
  return fcbCall(name, function* (dos, fcb): Task<number> {
    const [record, count] = [fcb.randomRecord, dos.cpu.cx];
    dos.cpu.cx = 0;
    const [status, records] = yield* transfer(dos, fcb, record, count);
    fcb.sequentialRecord = fcb.randomRecord = record + records;
    dos.cpu.cx = records;
    return status;
  }, NO_DATA);
}

/** The FCB calls that work on a file's contents. */
export const FCB_RECORD_CALLS: Readonly<Record<number, DosCall>> = {
  0x0f: fcbCall("open FCB", open),
  0x10: fcbCall("close FCB", close),
  0x14: sequential("sequential read", read),
  0x15: sequential("sequential write", write),
  0x16: fcbCall("create by FCB", create),
  0x21: random("random read", read),
  0x22: random("random write", write),
  0x24: ["set random record", ({ cpu }) => {
    const fcb = new Fcb(cpu.memory, far(cpu.ds, cpu.dx));
    fcb.randomRecord = fcb.sequentialRecord;
  }],
  0x27: block("random block read", read),
  0x28: block("random block write", write),
};
