export { torch as default } from "../../../emu/torch/torch.ts";
