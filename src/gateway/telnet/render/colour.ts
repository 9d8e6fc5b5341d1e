import type { Colour, Span, Style } from "../../../protocol/markup.ts";
import type { ColourDepth } from "../../../protocol/preferences.ts";

type Rgb = readonly [number, number, number];

const RESET = "\x1b[0m";
const FOREGROUND = 30;
const BACKGROUND = 40;
const BLACK = 0;
const WHITE = 7;
/** The palette has 8 colours, their 8 bright forms, a cube of 6 levels a side, and 24 greys. */
const BRIGHT = 8;
const CUBE = 16;
const GREYS = 232;
const NO_COLOUR = 256;
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

/** Writes spans with the ANSI sequences that a client can show. No style outlasts them. */
export function paint(spans: readonly Span[], depth: ColourDepth): string {
  if (depth === "none") return spans.map(({ text }) => text).join("");
  const pieces: string[] = [];
  let current = "";
  for (const span of spans) {
    const sequence = sequenceOf(span, depth);
    if (sequence !== current) pieces.push(current && RESET, sequence);
    current = sequence;
    pieces.push(span.text);
  }
  return pieces.join("") + (current && RESET);
}

/** A line can have twenty thousand spans, so the sequences of palette colours are kept. */
const known = new Map<number, string>();
const MAX_KNOWN = 4096;

function sequenceOf(style: Style, depth: ColourDepth): string {
  const colour = stepDown(style.colour, depth);
  const background = stepDown(style.background, depth);
  if (typeof colour === "string" || typeof background === "string") {
    return writeSequence(style, colour, background, depth);
  }
  const { bold, italic, underline, inverse } = style;
  const attributes = (bold ? 1 : 0) + (italic ? 2 : 0) + (underline ? 4 : 0) + (inverse ? 8 : 0);
  const colours = (colour ?? NO_COLOUR) + 512 * (background ?? NO_COLOUR);
  const key = attributes + (depth === "16" ? 16 : 0) + 32 * colours;
  let sequence = known.get(key);
  if (sequence === undefined) {
    sequence = writeSequence(style, colour, background, depth);
    if (known.size >= MAX_KNOWN) known.clear();
    known.set(key, sequence);
  }
  return sequence;
}

function writeSequence(
  style: Style,
  colour: Colour | undefined,
  background: Colour | undefined,
  depth: ColourDepth,
): string {
  // Sixteen-colour clients have bold for bright text, and no bright backgrounds.
  const isBright = depth === "16" && Number(colour) >= BRIGHT;
  let parameters = "";
  if (style.bold || isBright) parameters += ";1";
  if (style.italic) parameters += ";3";
  if (style.underline) parameters += ";4";
  if (style.inverse) parameters += ";7";
  if (colour !== undefined) parameters += parametersOf(colour, FOREGROUND, depth);
  if (background !== undefined) parameters += parametersOf(background, BACKGROUND, depth);
  return parameters && `\x1b[${parameters.slice(1)}m`;
}

function parametersOf(colour: Colour, base: number, depth: ColourDepth): string {
  if (typeof colour === "string") {
    const [red, green, blue] = rgbOf(colour);
    return `;${base + 8};2;${red};${green};${blue}`;
  }
  if (colour < BRIGHT || depth === "16") return `;${base + (colour % BRIGHT)}`;
  return `;${base + 8};5;${colour}`;
}

function stepDown(colour: Colour | undefined, depth: ColourDepth): Colour | undefined {
  if (colour === undefined || (typeof colour === "number" && colour < CUBE)) return colour;
  if (depth === "16") return nearestOf16(rgbOf(colour));
  return depth === "256" && typeof colour === "string" ? nearestOf256(rgbOf(colour)) : colour;
}

/** Goes by hue, because by distance dark colours turn black and pale ones grey. */
function nearestOf16([red, green, blue]: Rgb): number {
  const most = Math.max(red, green, blue);
  const least = Math.min(red, green, blue);
  if (most - least < 32) {
    if (most < 128) return most < 32 ? BLACK : BLACK + BRIGHT;
    return most < 224 ? WHITE : WHITE + BRIGHT;
  }
  const middle = (most + least) / 2;
  const hue = Number(red > middle) + 2 * Number(green > middle) + 4 * Number(blue > middle);
  return most < 208 ? hue : hue + BRIGHT;
}

function nearestOf256(rgb: Rgb): number {
  const [red, green, blue] = rgb;
  const cube = CUBE + 36 * cubeStep(red) + 6 * cubeStep(green) + cubeStep(blue);
  const mean = (red + green + blue) / 3;
  const grey = GREYS + Math.min(23, Math.max(0, Math.round((mean - 8) / 10)));
  return squaredDistance(rgbOf(grey), rgb) < squaredDistance(rgbOf(cube), rgb) ? grey : cube;
}

function cubeStep(level: number): number {
  return level < 115 ? Number(level >= 48) : Math.floor((level - 35) / 40);
}

function squaredDistance(a: Rgb, b: Rgb): number {
  return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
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
  return [cubeLevel(colour, 36), cubeLevel(colour, 6), cubeLevel(colour, 1)];
}

function cubeLevel(colour: number, place: number): number {
  return CUBE_LEVELS[Math.floor((colour - CUBE) / place) % 6] ?? 0;
}
