import type { Colour, Span, Style } from "../../../protocol/markup.ts";
import type { ColourDepth } from "../../../protocol/preferences.ts";

type Rgb = readonly [number, number, number];

const RESET = "\x1b[0m";
const FOREGROUND = 30;
const BACKGROUND = 40;
/** The palette has 8 colours, their 8 bright forms, a cube of 6 levels a side, and 24 greys. */
const BRIGHT = 8;
const CUBE = 16;
const GREYS = 232;
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

/** Writes spans with the ANSI sequences that a client can show. No style outlasts them. */
export function paint(spans: readonly Span[], depth: ColourDepth): string {
  let painted = "";
  let current = "";
  for (const span of spans) {
    const sequence = depth === "none" ? "" : sequenceOf(span, depth);
    if (sequence !== current) painted += (current && RESET) + sequence;
    current = sequence;
    painted += span.text;
  }
  return painted + (current && RESET);
}

function sequenceOf(style: Style, depth: ColourDepth): string {
  const [colour, background] = [style.colour, style.background].map((exact) =>
    exact === undefined ? undefined : stepDown(exact, depth),
  );
  // Sixteen-colour clients have bold for bright text, and no bright backgrounds.
  const isBright = depth === "16" && Number(colour) >= BRIGHT;
  const parameters = [
    (style.bold || isBright) && 1,
    style.italic && 3,
    style.underline && 4,
    style.inverse && 7,
    colour !== undefined && parametersOf(colour, FOREGROUND, depth),
    background !== undefined && parametersOf(background, BACKGROUND, depth),
  ].filter(Boolean);
  return parameters.length > 0 ? `\x1b[${parameters.join(";")}m` : "";
}

function parametersOf(colour: Colour, base: number, depth: ColourDepth): string {
  if (typeof colour === "string") return `${base + 8};2;${rgbOf(colour).join(";")}`;
  if (colour < BRIGHT || depth === "16") return String(base + (colour % BRIGHT));
  return `${base + 8};5;${colour}`;
}

function stepDown(colour: Colour, depth: ColourDepth): Colour {
  if (typeof colour === "number" && colour < CUBE) return colour;
  if (depth === "16") return nearestOf16(rgbOf(colour));
  return depth === "256" && typeof colour === "string" ? nearestOf256(rgbOf(colour)) : colour;
}

/** Goes by hue, because by distance dark colours turn black and pale ones grey. */
function nearestOf16(rgb: Rgb): number {
  const most = Math.max(...rgb);
  const least = Math.min(...rgb);
  if (most - least < 32) {
    const [black, darkGrey, lightGrey, white] = [0, BRIGHT, 7, 7 + BRIGHT];
    if (most < 128) return most < 32 ? black : darkGrey;
    return most < 224 ? lightGrey : white;
  }
  const hue = rgb.reduce((bits, level, at) => bits | (Number(2 * level > most + least) << at), 0);
  return most < 208 ? hue : hue + BRIGHT;
}

function nearestOf256(rgb: Rgb): number {
  const stepOf = (level: number): number =>
    level < 115 ? Number(level >= 48) : Math.floor((level - 35) / 40);
  const cube = CUBE + rgb.reduce((index, level) => 6 * index + stepOf(level), 0);
  const mean = (rgb[0] + rgb[1] + rgb[2]) / 3;
  const grey = GREYS + Math.min(23, Math.max(0, Math.round((mean - 8) / 10)));
  const distanceTo = (index: number): number =>
    Math.hypot(...rgbOf(index).map((level, at) => level - (rgb[at] ?? 0)));
  return distanceTo(grey) < distanceTo(cube) ? grey : cube;
}

/** Not for the first 16, which each terminal chooses for itself. */
function rgbOf(colour: Colour): Rgb {
  if (typeof colour === "string") {
    const value = Number.parseInt(colour.slice(1), 16);
    return [value >> 16, (value >> 8) & 255, value & 255];
  }
  if (colour >= GREYS) {
    const level = 8 + 10 * (colour - GREYS);
    return [level, level, level];
  }
  const levelAt = (place: number): number =>
    CUBE_LEVELS[Math.floor((colour - CUBE) / place) % 6] ?? 0;
  return [levelAt(36), levelAt(6), levelAt(1)];
}
