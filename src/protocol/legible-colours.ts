// Colours for a web page. Each keeps its hue, and is made lighter or darker until it can be read.
import type { Colour, Style } from "./markup.ts";

/** The first eight of the palette, softened. The next eight are their bright forms. */
const BASIC = ["3b3b3b", "c8504a", "4f9a55", "c29a2e", "4f7fd0", "ad62b8", "3a9ea6", "c9c9c9"];
const BRIGHT = ["777777", "f0625a", "55c060", "e6c33a", "6a9cf5", "d672e0", "3fc4cf", "ffffff"];

function channelsOf(colour: Colour): number[] {
  if (typeof colour === "string" || colour < 16) {
    const hex = typeof colour === "string" ? colour.slice(1) : [...BASIC, ...BRIGHT][colour];
    return [0, 2, 4].map((at) => Number.parseInt(hex?.slice(at, at + 2) ?? "0", 16));
  }
  if (colour >= 232) return Array(3).fill(8 + (colour - 232) * 10);
  const levels = [36, 6, 1].map((step) => Math.floor((colour - 16) / step) % 6);
  return levels.map((level) => level && 55 + level * 40);
}

/** WCAG asks for 4.5. */
const CONTRAST = 5.5;
/** The luminance of each theme's paper, where it is nearest to the text. */
const PAPER = { light: 0.85, dark: 0.02 };
/** On a background brighter than this, black can be read better than white. */
const MIDDLE = 0.179;

const linearOf = (colour: Colour): number[] =>
  channelsOf(colour).map((value) =>
    value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4,
  );

const luminanceOf = ([r = 0, g = 0, b = 0]: number[]): number =>
  0.2126 * r + 0.7152 * g + 0.0722 * b;

function css(linear: number[]): string {
  const encode = (value: number): number =>
    Math.round(value <= 0.00313 ? value * 3294.6 : (1.055 * value ** (1 / 2.4) - 0.055) * 255);
  return `rgb(${linear.map(encode).join(" ")})`;
}

/** Mixes in as much black or white as it takes to be read on paper of that luminance. */
function legible(ink: Colour, paper: number): string {
  const linear = linearOf(ink);
  const own = luminanceOf(linear);
  const [towards, needed] =
    paper > MIDDLE ? [0, (paper + 0.05) / CONTRAST - 0.05] : [1, (paper + 0.05) * CONTRAST - 0.05];
  const share = own === towards ? 0 : Math.max(0, Math.min(1, (needed - own) / (towards - own)));
  return css(linear.map((value) => value + (towards - value) * share));
}

/** CSS colours. Text that has no background of its own gets one ink for each theme. */
export type LegibleColours =
  | { readonly color: string; readonly background: string }
  | { readonly onLight: string; readonly onDark: string };

/** Gives `undefined` if the style has no colour. */
export function legibleColours({ colour, background, inverse }: Style): LegibleColours | undefined {
  const [ink, paper] = inverse ? [background, colour ?? 7] : [colour, background];
  if (paper !== undefined) {
    const linear = linearOf(paper);
    const luminance = luminanceOf(linear);
    const plain = luminance > MIDDLE ? "#000000" : "#ffffff";
    return { color: legible(ink ?? plain, luminance), background: css(linear) };
  }
  if (ink === undefined) return undefined;
  return { onLight: legible(ink, PAPER.light), onDark: legible(ink, PAPER.dark) };
}
