import { format } from "./statistics.ts";

export interface Comparison {
  readonly title: string;
  readonly ours: number;
  readonly theirs: number;
}

const WIDTH = 720;
const MARGIN = 16;
const LABEL_WIDTH = 84;
const LONGEST_BAR = 540;
const GROUP_HEIGHT = 80;
const HEADING_HEIGHT = 44;

/** A pair of bars for each comparison, all on one scale, as SVG. */
export function barChart(heading: string, comparisons: readonly Comparison[]): string {
  const largest = Math.max(...comparisons.flatMap(({ ours, theirs }) => [ours, theirs]));
  const bar = (y: number, name: string, value: number, fill: string): string[] => {
    const [x, length] = [MARGIN + LABEL_WIDTH, Math.round((LONGEST_BAR * value) / largest)];
    return [
      `<text x="${MARGIN}" y="${y + 14}">${name}</text>`,
      `<rect x="${x}" y="${y}" width="${length}" height="18" rx="2" fill="${fill}"/>`,
      `<text x="${x + length + 6}" y="${y + 14}">${format(value)}</text>`,
    ];
  };
  const groups = comparisons.flatMap(({ title, ours, theirs }, index) => {
    const y = HEADING_HEIGHT + index * GROUP_HEIGHT;
    return [
      `<text x="${MARGIN}" y="${y + 14}" font-weight="bold">${title}</text>`,
      ...bar(y + 22, "HoloMUSH", ours, "#2f6f73"),
      ...bar(y + 44, "TinyMUX", theirs, "#b4b0a6"),
    ];
  });
  const height = HEADING_HEIGHT + comparisons.length * GROUP_HEIGHT;
  const lines = [
    `<title>${heading}</title>`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="${MARGIN}" y="28" font-size="16">${heading}</text>`,
    ...groups,
  ];
  const style = 'font-family="sans-serif" font-size="13" fill="#222"';
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" ${style}>\n  ${lines.join("\n  ")}\n</svg>\n`;
}
