import { legibleColours } from "../../../../protocol/legible-colours.ts";
import { plainText, type Span, toSpans } from "../../../../protocol/markup.ts";

export interface LogFormat {
  readonly extension: string;
  line(styled: string): string;
  /** Takes plain `title` and `details`, and the results of `line`. */
  document(title: string, details: readonly string[], lines: readonly string[]): string;
}

export const TEXT: LogFormat = {
  extension: "txt",
  line: plainText,
  document: (title, details, lines) => [[title, ...details].join("\n"), ...lines].join("\n\n"),
};

/**
 * It has to survive a telnet client's log. So it is all ASCII, and means the same if any space in it
 * becomes a line break.
 */
export const HTML: LogFormat = {
  extension: "html",
  line: (styled) => `<p>${spansToHtml(toSpans(styled))}</p>`,
  document: (title, details, lines) =>
    [
      "<!DOCTYPE html>",
      '<meta charset="utf-8">',
      '<meta name="viewport" content="width=device-width, initial-scale=1">',
      `<title>${escapeHtml(title)}</title>`,
      "<style>body { max-width: 42em; margin: 2em auto; padding: 0 1em;",
      "font: 1.1em/1.5 Georgia, serif; color: #ddd; background: #181818;",
      "overflow-wrap: break-word }</style>",
      `<h1>${escapeHtml(title)}</h1>`,
      ...details.map((detail) => `<p><i>${escapeHtml(detail)}</i></p>`),
      ...lines,
    ].join("\n"),
};

/** Making a colour legible is costly, so each of a line's styles is worked out once. */
function spansToHtml(spans: readonly Span[]): string {
  const known = new Map<string, string>();
  const pieces = spans.map((span) => {
    const { colour, background, bold, italic, underline, inverse } = span;
    const key = `${colour} ${background} ${bold} ${italic} ${underline} ${inverse}`;
    const css = known.get(key) ?? cssOf(span);
    known.set(key, css);
    const html = textToHtml(span.text);
    return css ? `<span style="${css}">${html}</span>` : html;
  });
  return pieces.join("");
}

function cssOf(span: Span): string {
  const colours = legibleColours(span);
  const rules = [
    colours &&
      ("onDark" in colours
        ? `color: ${colours.onDark}`
        : `color: ${colours.color}; background: ${colours.background}`),
    span.bold && "font-weight: bold",
    span.italic && "font-style: italic",
    span.underline && "text-decoration: underline",
  ].filter(Boolean);
  return rules.join("; ");
}

function textToHtml(plain: string): string {
  const html = escapeHtml(plain);
  if (!/[\t\n]| {2}/.test(html)) return html;
  return html
    .replace(/(?<=\n) | (?= )/g, "&nbsp;")
    .replaceAll("\t", "&emsp;&emsp;")
    .replaceAll("\n", "<br>\n");
}

function escapeHtml(plain: string): string {
  return plain.replace(/[&<>"]|[^\t\n -~]/gu, (char) => `&#${char.codePointAt(0)};`);
}
