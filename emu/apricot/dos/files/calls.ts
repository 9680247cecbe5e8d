import type { DosCall } from "../call.ts";
import { DRIVE_CALLS } from "./drive_calls.ts";
import { FCB_DIRECTORY_CALLS } from "./fcb_directory_calls.ts";
import { FCB_RECORD_CALLS } from "./fcb_record_calls.ts";
import { HANDLE_CALLS } from "./handle_calls.ts";
import { PATH_CALLS } from "./path_calls.ts";

/** The functions of INT 21h that concern drives and files. */
export const FILE_CALLS: Readonly<Record<number, DosCall>> = {
  ...DRIVE_CALLS,
  ...FCB_DIRECTORY_CALLS,
  ...FCB_RECORD_CALLS,
  ...HANDLE_CALLS,
  ...PATH_CALLS,
};
