import { getWord, setWord } from "../../bytes.ts";

/** Where the label keeps the 13 bytes that a PC keeps at 0B. */
export const BPB_OFFSET = 0x50;
export const ENTRY_SIZE = 32;
export const FIRST_CLUSTER = 2;

const MAX_FAT12_CLUSTERS = 4084;

/** The BIOS parameter block: the sizes that place everything on a FAT disc. */
export interface Parameters {
  readonly sectorSize: number;
  readonly sectorsPerCluster: number;
  readonly reservedSectors: number;
  readonly fatCopies: number;
  readonly rootEntries: number;
  readonly totalSectors: number;
  readonly mediaByte: number;
  readonly sectorsPerFat: number;
}

export interface FloppyType {
  /** The label's disc type. */
  readonly code: number;
  readonly tracks: number;
  readonly sides: number;
  readonly parameters: Parameters;
}

const COMMON = { sectorSize: 512, reservedSectors: 1, fatCopies: 2 };

export const FLOPPIES: Readonly<Record<"315k" | "720k", FloppyType>> = {
  "315k": {
    code: 0,
    tracks: 70,
    sides: 1,
    parameters: {
      ...COMMON,
      sectorsPerCluster: 1,
      rootEntries: 128,
      totalSectors: 630,
      mediaByte: 0xfc,
      sectorsPerFat: 2,
    },
  },
  "720k": {
    code: 2,
    tracks: 80,
    sides: 2,
    parameters: {
      ...COMMON,
      sectorsPerCluster: 2,
      rootEntries: 176,
      totalSectors: 1440,
      mediaByte: 0xfe,
      sectorsPerFat: 3,
    },
  },
};

export function decodeParameters(bpb: Uint8Array): Parameters {
  return {
    sectorSize: getWord(bpb, 0),
    sectorsPerCluster: bpb[2],
    reservedSectors: getWord(bpb, 3),
    fatCopies: bpb[5],
    rootEntries: getWord(bpb, 6),
    totalSectors: getWord(bpb, 8),
    mediaByte: bpb[10],
    sectorsPerFat: getWord(bpb, 11),
  };
}

export function encodeParameters(parameters: Parameters): Uint8Array {
  const bpb = new Uint8Array(13);
  setWord(bpb, 0, parameters.sectorSize);
  bpb[2] = parameters.sectorsPerCluster;
  setWord(bpb, 3, parameters.reservedSectors);
  bpb[5] = parameters.fatCopies;
  setWord(bpb, 6, parameters.rootEntries);
  setWord(bpb, 8, parameters.totalSectors);
  bpb[10] = parameters.mediaByte;
  setWord(bpb, 11, parameters.sectorsPerFat);
  return bpb;
}

export function fatStart(parameters: Parameters, copy: number): number {
  return parameters.reservedSectors + copy * parameters.sectorsPerFat;
}

export function rootStart(parameters: Parameters): number {
  return fatStart(parameters, parameters.fatCopies);
}

export function dataStart(parameters: Parameters): number {
  const rootBytes = parameters.rootEntries * ENTRY_SIZE;
  return rootStart(parameters) + Math.ceil(rootBytes / parameters.sectorSize);
}

export function clusterCount(parameters: Parameters): number {
  const dataSectors = parameters.totalSectors - dataStart(parameters);
  return Math.floor(dataSectors / parameters.sectorsPerCluster);
}

/** Whether the numbers describe a FAT12 disc that could exist. */
export function isSane(parameters: Parameters): boolean {
  const { sectorSize, sectorsPerCluster, sectorsPerFat } = parameters;
  const clusters = clusterCount(parameters);
  return [512, 1024, 2048, 4096].includes(sectorSize) &&
    [1, 2, 4, 8, 16, 32, 64].includes(sectorsPerCluster) &&
    [1, 2].includes(parameters.fatCopies) &&
    parameters.reservedSectors >= 1 &&
    parameters.rootEntries >= 1 && parameters.rootEntries <= 4096 &&
    clusters >= 1 && clusters <= MAX_FAT12_CLUSTERS && sectorsPerFat <= 64 &&
    sectorsPerFat * sectorSize >= (clusters + FIRST_CLUSTER) * 1.5;
}
