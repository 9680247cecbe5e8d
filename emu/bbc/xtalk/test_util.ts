import { dfsDiscWith, Rig } from "../test_util.ts";

/** A terminal whose host says only what the test has it say. */
export async function terminalWith(surroundings = {}, files = {}) {
  const printed = [];
  const image = await dfsDiscWith(files);
  const rig = new Rig(image, {
    printer: (byte) => printed.push(byte),
    ...surroundings,
  });
  rig.spoil = () => [];
  return { rig, printed, bbc: rig.machine.bbc, volume: image.volume };
}
