import { cpuUsage } from "node:process";
import { Display } from "../../cli/emulator/display.ts";
import { Painter, type Protocol } from "../../cli/emulator/graphics/painter.ts";
import { GRAPHICS_CHECK } from "../../cli/emulator/screen_console.ts";
import { columns } from "../../cli/terminal.ts";
import { Vdu } from "../../emu/bbc/vdu.ts";
import { toCodes } from "../../lib/bytes.ts";
import type { Benchmark, Setting } from "./benchmark.ts";
import { median } from "./measure.ts";

const FRAMES_A_SECOND = 50;
const FRAMES_A_CHECK = Math.floor(GRAPHICS_CHECK * FRAMES_A_SECOND / 1000);
const TARGET = 0.2;
const PROTOCOLS: readonly Protocol[] = ["kitty", "sixel", "blocks"];
/** Large enough for a sixel image of 1280 by 1024. */
const TERMINAL = {
  size: { columns: 160, rows: 54 },
  abilities: { cell: { x: 10, y: 20 } },
};

function plot(action: number, x: number, y: number): number[] {
  return [25, action, x & 0xff, x >> 8, y & 0xff, y >> 8];
}

/** Scrolls in a line of text and draws across it, so that every row changes. */
function change(frame: number): number[] {
  return [
    ...[31, 0, 31, 10],
    ...toCodes(`Frame ${frame} of a screen that never keeps still`),
    ...plot(4, frame * 97 % 1280, 0),
    ...plot(5, frame * 389 % 1280, 1023),
  ];
}

/** The CPU seconds and bytes of one second's frames, again on each call. */
function animate(protocol: Protocol): () => { cpu: number; bytes: number } {
  const vdu = new Vdu({ print(): void {}, notice(): void {} });
  const painter = new Painter(new Display(true));
  const canvas = { ...TERMINAL, protocol };
  const encoder = new TextEncoder();
  let frame = 0;
  for (const byte of [22, 0]) vdu.write(byte);
  return () => {
    const start = cpuUsage();
    let bytes = 0;
    for (let i = 0; i < FRAMES_A_SECOND; i++) {
      for (const byte of change(frame++)) vdu.write(byte);
      if (frame % FRAMES_A_CHECK === 0 && !vdu.screen.hasGraphics) {
        throw new Error("the screen has no graphics");
      }
      bytes += encoder.encode(painter.frame(vdu.screen, 0, canvas, "")).length;
    }
    const { user, system } = cpuUsage(start);
    return { cpu: (user + system) / 1e6, bytes };
  };
}

function run({ runs }: Setting): string[] {
  const rows = PROTOCOLS.map((protocol) => {
    const seconds = Array.from({ length: runs }, animate(protocol));
    const share = median(seconds.map(({ cpu }) => cpu));
    const bytes = median(seconds.map(({ bytes }) => bytes)) / FRAMES_A_SECOND;
    return [
      protocol,
      `${(share * 100).toFixed(1)}%`,
      (bytes / 1000).toFixed(0),
      share <= TARGET ? "met" : "missed",
    ];
  });
  return [
    ...columns([["", "of a core", "KB a frame", "target"], ...rows], [1, 2]),
    "",
    "CPU time to draw, render and encode, for a terminal of 160 by 54 cells.",
  ];
}

/** The live terminal's three ways of showing graphics. */
export const screen: Benchmark = {
  about: "a changing mode 0 screen at 50 frames a second; the target is a " +
    "fifth of one core",
  run,
};
