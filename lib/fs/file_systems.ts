import { apricot } from "./apricot/mod.ts";
import { cpn } from "./cpn/mod.ts";
import { dfs } from "./dfs/mod.ts";
import type { FileSystem } from "./file_system.ts";
import { tape } from "./tape/mod.ts";

/** The most confident one opens an image; of equals, the first. */
export const FILE_SYSTEMS: readonly FileSystem[] = [cpn, apricot, dfs, tape];
