import type { Picture, Position, Screen } from "../../../emu/machine.ts";

/** Where each of `parts` equal parts of `length` starts, and then where the last ends. */
export function edges(length: number, parts: number): Int32Array {
  return new Int32Array(parts + 1).map((_, i) => i * length / parts);
}

/** The pixels in one of a screen's character cells. */
export function cellSize(screen: Screen, picture: Picture): Position {
  return {
    x: Math.floor(picture.width / screen.columns),
    y: Math.floor(picture.height / screen.rows),
  };
}

/** The size of a picture in square pixels. */
export function naturalSize({ width, height, scale }: Picture): Position {
  return { x: width * scale.x, y: height * scale.y };
}

export function channels(colour: number): [number, number, number] {
  return [colour >> 16, colour >> 8 & 0xff, colour & 0xff];
}

export function inGreys(picture: Picture): Picture {
  const palette = picture.palette.map(channels).map(([red, green, blue]) =>
    Math.round(0.3 * red + 0.59 * green + 0.11 * blue) * 0x010101
  );
  return { ...picture, palette };
}

/** A copy with the cursor's cell underlined, in the opposite of what is there. */
export function withCursor(screen: Screen, picture: Picture): Picture {
  const pixels = picture.pixels.slice();
  const palette = [...picture.palette];
  const { cursor: { x, y }, cursorVisible, columns, rows } = screen;
  if (cursorVisible && x < columns && y < rows) {
    const cell = cellSize(screen, picture);
    const start = ((y + 1) * cell.y - 1) * picture.width + x * cell.x;
    for (let i = start; i < start + cell.x; i++) {
      const opposite = palette[pixels[i]] ^ 0xffffff;
      if (!palette.includes(opposite)) palette.push(opposite);
      pixels[i] = palette.indexOf(opposite);
    }
  }
  return { ...picture, pixels, palette };
}

/** Merges pixels until they fit. The rarer colour wins, so thin lines survive. */
export function shrink(picture: Picture, limit: Position): Picture {
  const width = Math.min(picture.width, limit.x);
  const height = Math.min(picture.height, limit.y);
  if (width === picture.width && height === picture.height) return picture;
  const source = picture.pixels;
  const counts = new Int32Array(256);
  // A sample is enough to rank them. The step is prime, to miss any pattern.
  for (let i = 0; i < source.length; i += 7) counts[source[i]]++;
  const commonest = counts.indexOf(Math.max(...counts));
  const pixels = new Uint8Array(width * height).fill(commonest);
  const [columns, rows] = [
    edges(width, picture.width),
    edges(height, picture.height),
  ];
  for (let y = 0, from = 0; y < picture.height; y++) {
    const row = rows[y] * width;
    for (let x = 0; x < picture.width; x++) {
      const colour = source[from++];
      if (colour === commonest) continue;
      const to = row + columns[x];
      if (counts[colour] < counts[pixels[to]]) pixels[to] = colour;
    }
  }
  return { ...picture, width, height, pixels };
}
