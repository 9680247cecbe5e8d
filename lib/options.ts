import type { Layout } from "./image/disc.ts";

/** Options for `openImage`. */
export interface OpenOptions {
  /** The image's file name. Its extension settles what the content cannot. */
  readonly name?: string;
  /** Read it as `cpn`, `dfs`, `apricot` or `tape`, whatever it looks like. */
  readonly filesystem?: string;
  /** The order of the sides, where the content leaves it in doubt. */
  readonly layout?: Layout;
}

/** Options for `createImage`. What a file system has no use for is an error. */
export interface CreateOptions {
  /** `cpn`, `dfs`, `apricot` or `tape`. */
  readonly filesystem: string;
  /** The image's file name: `.dsd` asks for two sides, `.dsk`, `.imd` or `.hfe` for that container, and `.gz` for gzip. */
  readonly name?: string;
  /** DFS: 40 or 80. */
  readonly tracks?: number;
  /** 1 or 2. On the Apricot these are the 315K and the 720K disc. */
  readonly sides?: number;
  /** The order of the sides in the image. */
  readonly layout?: Layout;
  /** DFS: `acorn` or `watford`. Apricot: `315k` or `720k`. */
  readonly variant?: string;
}
