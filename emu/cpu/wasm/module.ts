import { type Code, encode, encodeInteger } from "./code.ts";

/** How many integers a function takes and returns. */
export interface Signature {
  readonly parameters: number;
  readonly results: number;
}

/**
 * A module that exports one function, `main`, and imports `host.memory` and
 * some functions from `host`.
 */
export interface Program {
  /** By name; `call` numbers them in this order. */
  readonly imports: Readonly<Record<string, Signature>>;
  readonly main: Signature & { readonly locals: number; readonly body: Code };
}

type Bytes = readonly number[];

const HEADER: Bytes = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { type: 1, import: 2, function: 3, export: 7, code: 10 };
const KIND = { function: 0, memory: 2 };
const FUNCTION_TYPE = 0x60;
const I32 = 0x7f;
const END = 0x0b;
const ANY_SIZE: Bytes = [0, 0];

function counted(count: number, ...parts: Bytes[]): Bytes {
  const bytes: number[] = [];
  encodeInteger(count, bytes);
  return bytes.concat(...parts);
}

const sized = (bytes: Bytes): Bytes => counted(bytes.length, bytes);
const name = (text: string): Bytes =>
  sized(Array.from(text, (letter) => letter.charCodeAt(0)));
const integers = (count: number): Bytes => sized(Array(count).fill(I32));

function section(id: number, ...entries: Bytes[]): Bytes {
  return [id].concat(sized(counted(entries.length, ...entries)));
}

function functionType({ parameters, results }: Signature): Bytes {
  return [FUNCTION_TYPE, ...integers(parameters), ...integers(results)];
}

function hostImport(field: string, ...description: number[]): Bytes {
  return [...name("host"), ...name(field), ...description];
}

export function compile({ imports, main }: Program): WebAssembly.Module {
  const body = [...counted(1, counted(main.locals, [I32]))];
  encode(main.body, { bytes: body, labels: [] });
  body.push(END);

  // Each function has a type to itself, so the two share an index.
  const names = Object.keys(imports);
  const mainIndex = names.length;
  const bytes = HEADER.concat(
    section(
      SECTION.type,
      ...[...Object.values(imports), main].map(functionType),
    ),
    section(
      SECTION.import,
      hostImport("memory", KIND.memory, ...ANY_SIZE),
      ...names.map((field, index) => hostImport(field, KIND.function, index)),
    ),
    section(SECTION.function, [mainIndex]),
    section(SECTION.export, [...name("main"), KIND.function, mainIndex]),
    section(SECTION.code, sized(body)),
  );
  return new WebAssembly.Module(new Uint8Array(bytes));
}
