import { DiscError, type DiscErrorCode } from "../../../lib/errors.ts";
import { MosError } from "../mos_error.ts";

/** DFS 1.2's errors, with their numbers. */
const NUMBERS = {
  "Cat full": 0xbe,
  "Can't extend": 0xbf,
  "Too many open": 0xc0,
  "Read only": 0xc1,
  "Open": 0xc2,
  "Locked": 0xc3,
  "Exists": 0xc4,
  "Disk full": 0xc6,
  "Disk fault": 0xc7,
  "Disk read only": 0xc9,
  "Bad option": 0xcb,
  "Bad name": 0xcc,
  "Bad drive": 0xcd,
  "Bad dir": 0xce,
  "Bad attribute": 0xcf,
  "Not found": 0xd6,
  "Channel": 0xde,
  "EOF": 0xdf,
  "Bad address": 0xfc,
} as const;

type Message = keyof typeof NUMBERS;

const BY_CODE: Partial<Record<DiscErrorCode, Message>> = {
  "bad-name": "Bad name",
  "bad-value": "Bad name",
  "directory-full": "Cat full",
  "disc-full": "Disk full",
  "exists": "Exists",
  "fragmented": "Disk full",
  "locked": "Locked",
  "not-found": "Not found",
  "too-large": "Disk full",
};

export function dfsError(message: Message): MosError {
  return new MosError(NUMBERS[message], message);
}

/** Runs `action`, with its errors as the DFS gives them. `explain` hears of the rest. */
export function asDfs<T>(
  action: () => T,
  explain: (reason: string) => void,
): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof DiscError)) throw error;
    const message = BY_CODE[error.code];
    if (!message || error.code === "fragmented") explain(error.message);
    throw dfsError(message ?? "Disk fault");
  }
}
