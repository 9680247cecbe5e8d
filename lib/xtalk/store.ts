import type { Parcel } from "./payload.ts";
import { HOST_ERRORS, TransferError } from "./wire.ts";

/** The files that a host serves. To refuse, a method throws a `TransferError`. */
export interface Store {
  list(): { readonly name: string; readonly size: number }[];
  read(name: string): Parcel;
  /** Called before an upload, so that a refusal comes before the data. */
  assertWritable(name: string): void;
  /** All or nothing. */
  write(name: string, parcel: Parcel): void;
}

export class MemoryStore implements Store {
  readonly files: Map<string, Parcel> = new Map();

  list(): { name: string; size: number }[] {
    return [...this.files].map(([name, { data }]) => ({
      name,
      size: data.length,
    }));
  }

  read(name: string): Parcel {
    const parcel = this.files.get(name);
    if (parcel) return parcel;
    throw new TransferError(HOST_ERRORS.missing(name));
  }

  assertWritable(name: string): void {
    if (this.files.has(name)) throw new TransferError(HOST_ERRORS.exists);
  }

  write(name: string, parcel: Parcel): void {
    this.assertWritable(name);
    this.files.set(name, parcel);
  }
}
