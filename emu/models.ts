import { DiscError } from "../lib/errors.ts";
import { apricot } from "./apricot/apricot.ts";
import { bbcMicro } from "./bbc/micro.ts";
import type { Model } from "./machine.ts";
import { torch } from "./torch/torch.ts";

const MODELS: readonly Model[] = [torch, bbcMicro, apricot];

/** The machine that starts from discs of a file system. */
export function modelFor(filesystem: string): Model {
  const model = MODELS.find((model) => model.filesystem === filesystem);
  if (model) return model;
  throw new DiscError(
    "unsupported",
    "a machine starts from a CPN, DFS or Apricot disc; give one first",
  );
}
