/** An input, by the number that ADVAL gives it, and what it reads. */
export type AnalogueSetting = readonly [input: number, value: number];

const BUTTONS = 0;

export function parseAnalogue(text: string): AnalogueSetting | undefined {
  const [, name, digits] = /^([1-4]|buttons)=(\d+)$/.exec(text) ?? [];
  const [input, most] = name === "buttons"
    ? [BUTTONS, 3]
    : [Number(name), 0xffff];
  return Number(digits) <= most ? [input, Number(digits)] : undefined;
}

export function analogueInputs(
  settings: readonly AnalogueSetting[] = [],
): number[] {
  const inputs = [0, 0, 0, 0, 0];
  for (const [input, value] of settings) inputs[input] = value;
  return inputs;
}
