import { equalBytes } from "../bytes.ts";
import type { OpenDisc } from "../disc_image.ts";
import { DiscError } from "../errors.ts";
import type { RecordingOptions } from "../image/recording.ts";
import type { Conversion, Product, Target } from "./target.ts";

export interface ConvertOptions extends RecordingOptions {
  readonly gzip?: boolean;
}

/** What ApriDisk keeps of sectors since rewritten. It was never on the disc. */
const SUPERSEDED = "deleted records";

async function compressed({ ending, bytes }: Product): Promise<Product> {
  const { gzip } = await import("../image/gzip.ts");
  const packed = gzip.compress(bytes);
  if (equalBytes(gzip.expand(packed), bytes)) {
    return { ending: `${ending}.gz`, bytes: packed };
  }
  throw new DiscError("unsupported", "it would not read back; drop --gzip");
}

/** Puts a disc in another form, and says what that leaves behind. */
export async function convertDisc(
  image: OpenDisc,
  target: Target,
  options: ConvertOptions = {},
): Promise<Required<Omit<Conversion, "comment">>> {
  if (!image.volume.hasSectors) {
    throw new DiscError(
      "unsupported",
      "it is a tape, which has no sectors; --to files unpacks it",
    );
  }
  const { products, losses, comment = "", warnings = [] } = await target
    .convert(image, options);
  const original = image.recording?.comment?.trim() ?? "";
  const notes = [
    ...comment.includes(original) ? [] : [`its comment: ${original}`],
    ...losses.includes(SUPERSEDED) ? [`its ${SUPERSEDED}`] : [],
  ];
  return {
    products: options.gzip
      ? await Promise.all(products.map(compressed))
      : products,
    losses: [...new Set(losses)].filter((loss) => loss !== SUPERSEDED),
    warnings: [...warnings, ...notes.map((note) => `the result lacks ${note}`)],
  };
}
