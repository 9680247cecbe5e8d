/** The MOS variables that we act on, by the OSBYTE call that reads and writes each. */
export const Variable = {
  inputStream: 177,
  lowestFreePage: 180,
  basicRom: 187,
  videoControl: 184,
  videoPalette: 185,
  analogueChannel: 188,
  analogueCount: 189,
  aciaControl: 192,
  flashSpace: 194,
  flashMark: 195,
  repeatDelay: 196,
  repeatPeriod: 197,
  /** RTS goes off when the input buffer has less room than this. */
  handshakeRoom: 203,
  soundOff: 210,
  bellChannel: 211,
  bellControl: 212,
  bellPitch: 213,
  bellDuration: 214,
  tabCharacter: 219,
  escapeCharacter: 220,
  /** The first of eight that say what codes C0, D0, E0, F0, 80, 90, A0, B0 mean. */
  keyGroups: 221,
  escapeIsAscii: 229,
  escapeKeepsBuffers: 230,
  outputStreams: 236,
  cursorKeys: 237,
  userFlag: 241,
  serialUla: 242,
  printerType: 245,
  printerIgnores: 246,
  languageRom: 252,
} as const;

export const FIRST_VARIABLE = 166;

/** Variable `n` is at this address plus `n`, where programs may peek at it. */
const BASE_ADDRESS = 0x190;

/** MOS 1.20's values at switch-on, where they are not zero. */
// deno-fmt-ignore
const DEFAULTS: Readonly<Record<number, number>> = {
  166: 0x90, 167: 0x01, 175: 0x03, 179: 0x0e, 180: 0x0e, 181: 0x01, 188: 0x04,
  189: 0x04, 191: 0xff, 192: 0x56, 194: 0x19, 195: 0x19, 196: 0x32, 197: 0x08,
  202: 0x20, 203: 0x09, 209: 0x50, 211: 0x03, 212: 0x90, 213: 0x64, 214: 0x06,
  215: 0x81, 219: 0x09, 220: 0x1b, 221: 0x01, 222: 0xd0, 223: 0xe0, 224: 0xf0,
  225: 0x01, 226: 0x80, 227: 0x90, 231: 0xff, 232: 0xff, 233: 0xff, 242: 0x64,
  245: 0x01, 246: 0x0a, 253: 0x01, 255: 0xff,
};

/** Sets the variables to their defaults, and returns them indexed by number. */
export function installVariables(memory: Uint8Array): Uint8Array {
  const variables = memory.subarray(BASE_ADDRESS, BASE_ADDRESS + 256);
  for (let n = FIRST_VARIABLE; n < 256; n++) variables[n] = DEFAULTS[n] ?? 0;
  return variables;
}
