// Styled text is a string whose colours are ANSI SGR sequences. Control characters are removed
// from everything that players and plugins send, so only `expandCodes` can make such a sequence,
// and plain text can be joined to styled text with no escaping.

/** An index into the 256-colour palette, or `#rrggbb`. */
export type Colour = number | `#${string}`;

export interface Style {
  readonly colour?: Colour | undefined;
  readonly background?: Colour | undefined;
  readonly bold?: boolean | undefined;
  readonly italic?: boolean | undefined;
  readonly underline?: boolean | undefined;
  readonly inverse?: boolean | undefined;
}

export interface Span extends Style {
  readonly text: string;
}

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

const PLAIN: Style = /* @__PURE__ */ spanOf("", {});
const ESCAPE = "\x1b";
const ZERO = 0x30;
const RESET = `${ESCAPE}[0m`;
const SEQUENCE = new RegExp(`${ESCAPE}\\[([\\d;]{0,32})m`, "g");
/** Controls other than tab and line feed, and the overrides that reorder a reader's screen. */
const CONTROLS = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu;
/** A control that does not start a colour sequence. */
const STRAY = new RegExp(`(?!${SEQUENCE.source})(?:${CONTROLS.source})`, "u");
const CODE = /%([rtb%])|%[xc]([a-z]|<#[\da-f]{6}>|<\d{1,3}(?: \d{1,3} \d{1,3})?>)/;
// Marked pure to keep them out of the web client: Safari has no lookbehind before 16.4.
const URL_OR_CODE = /* @__PURE__ */ urlOr(CODE);
const URL_OR_PERCENT = /* @__PURE__ */ urlOr(/%/);
const SPACING: Record<string, string> = { r: "\n", t: "\t", b: " ", "%": "%" };
const ATTRIBUTES: Record<string, number> = { n: 0, h: 1, u: 4, i: 7 };
const COLOUR_LETTERS = "xrgybmcw";

/** A URL may follow a code directly. It ends at `%r`, `%t`, `%x` or `%%`, which are never its own escapes. */
function urlOr(other: RegExp): RegExp {
  const url = /(?:[a-z]:\/\/|(?:\b|(?<=%[rtb]|%[xc][a-z]))www\.)(?:[^\s%]|%(?![rtx%]))+/;
  return new RegExp(`${url.source}|${other.source}`, "gi");
}

export function withoutControls(text: string): string {
  return text.replace(CONTROLS, "");
}

/** Turns typed `%r`, `%xr` and the like into styled text. Unknown codes and URLs stay as typed. */
export function expandCodes(typed: string): string {
  if (!typed.includes("%")) return typed;
  const styled = typed.replace(URL_OR_CODE, (match, spacing?: string, style?: string) => {
    if (spacing) return SPACING[spacing.toLowerCase()] ?? match;
    const parameters = style && styleParameters(style);
    return parameters ? `${ESCAPE}[${parameters}m` : match;
  });
  return closed(styled);
}

/** Gives the text that `expandCodes` turns into `literal`. */
export function escapeCodes(literal: string): string {
  return literal.replace(URL_OR_PERCENT, (match) => (match === "%" ? "%%" : match));
}

/** Makes styled text from an untrusted source safe to show. Its colours stay. */
export function withoutStrayControls(styled: string): string {
  const pieces = styled
    .split(SEQUENCE)
    .map((piece, index) => (index % 2 === 1 ? `${ESCAPE}[${piece}m` : withoutControls(piece)));
  return closed(pieces.join(""));
}

/** Keeps colour from running on into whatever is shown next. */
function closed(styled: string): string {
  return styled.includes(ESCAPE) && !styled.endsWith(RESET) ? styled + RESET : styled;
}

function styleParameters(code: string): string | undefined {
  if (code.startsWith("<#")) {
    const rgb = Number.parseInt(code.slice(2, 8), 16);
    return `38;2;${rgb >> 16};${(rgb >> 8) & 255};${rgb & 255}`;
  }
  if (code.startsWith("<")) {
    const values = code.slice(1, -1).split(" ").map(Number);
    if (values.some((value) => value > 255)) return undefined;
    return `38;${values.length === 1 ? 5 : 2};${values.join(";")}`;
  }
  const letter = code.toLowerCase();
  const colour = COLOUR_LETTERS.indexOf(letter);
  return colour >= 0
    ? String((code === letter ? 30 : 40) + colour)
    : ATTRIBUTES[letter]?.toString();
}

export function plainText(styled: string): string {
  return withoutControls(styled.replace(SEQUENCE, ""));
}

/** Splits styled text into runs. Whatever the input, their text has no control characters. */
export function toSpans(styled: string): Span[] {
  const spans: Span[] = [];
  const style: Writable<Style> = { ...PLAIN };
  const hasStrays = STRAY.test(styled);
  // The pattern has one group, so text and sequence parameters alternate.
  styled.split(SEQUENCE).forEach((piece, index) => {
    if (index % 2 === 1) restyle(style, piece);
    else if (piece) spans.push(spanOf(hasStrays ? withoutControls(piece) : piece, style));
  });
  return spans;
}

/** Many times quicker than a spread, and all of its results have one shape, so they read quickly too. */
export function spanOf(text: string, style: Style): Span {
  const { colour, background, bold, italic, underline, inverse } = style;
  return { colour, background, bold, italic, underline, inverse, text };
}

function restyle(style: Writable<Style>, sequence: string): void {
  const parameters = parametersIn(sequence);
  for (let code = parameters.pop(); code !== undefined; code = parameters.pop()) {
    if (code === 0) Object.assign(style, PLAIN);
    else if (code === 1) style.bold = true;
    else if (code === 3) style.italic = true;
    else if (code === 4) style.underline = true;
    else if (code === 7) style.inverse = true;
    else if (code >= 30 && code <= 37) style.colour = code - 30;
    else if (code >= 40 && code <= 47) style.background = code - 40;
    else if (code === 38) style.colour = takeColour(parameters);
    else if (code === 48) style.background = takeColour(parameters);
  }
}

/** The numbers in `38;5;9`, last first. A `split` would take most of the time of `toSpans`. */
function parametersIn(sequence: string): number[] {
  const parameters: number[] = [];
  let number = 0;
  for (let at = 0; at <= sequence.length; at++) {
    if (at < sequence.length && sequence[at] !== ";") {
      number = 10 * number + sequence.charCodeAt(at) - ZERO;
    } else {
      parameters.push(number);
      number = 0;
    }
  }
  return parameters.reverse();
}

function takeColour(parameters: number[]): Colour {
  const byte = (): number => (parameters.pop() ?? 0) & 255;
  if (parameters.pop() === 5) return byte();
  return `#${((byte() << 16) | (byte() << 8) | byte()).toString(16).padStart(6, "0")}`;
}

/** The payload fields for a player's words: plain `message`, and `styled` if they used colour. */
export function messageFields(typed: string): { message: string; styled?: string } {
  const styled = expandCodes(typed);
  return styled.includes(ESCAPE) ? { message: plainText(styled), styled } : { message: styled };
}
