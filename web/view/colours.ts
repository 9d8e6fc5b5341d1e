import type { Colour, Style } from "../../src/protocol/markup.ts";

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

/** How a background bears text, by its WCAG luminance. A middling one takes only black or white. */
function toneOf(colour: Colour): string {
  const [r = 0, g = 0, b = 0] = channelsOf(colour).map((value) =>
    value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4,
  );
  const luminance = 0.2126 * r + 0.7152 * g + 0.0722 * b;
  const tone = luminance > 0.179 ? "on-light" : "on-dark";
  return luminance > 0.05 && luminance < 0.55 ? `${tone} middling` : tone;
}

const css = (colour: Colour): string => `rgb(${channelsOf(colour).join(" ")})`;

/** The style sheet keeps a colour's hue, and moves its lightness to where it can be read. */
export function looksOf(style: Style): { class: string; style: Record<string, string> } {
  const { colour, background, bold, italic, underline, inverse } = style;
  const [ink, paper] = inverse ? [background, colour ?? 7] : [colour, background];
  const classes = [
    ink !== undefined && "inked",
    paper !== undefined && toneOf(paper),
    bold && "bold",
    italic && "italic",
    underline && "underline",
  ];
  return {
    class: classes.filter(Boolean).join(" "),
    style: {
      ...(ink !== undefined && { "--given": css(ink) }),
      ...(paper !== undefined && { background: css(paper) }),
    },
  };
}
