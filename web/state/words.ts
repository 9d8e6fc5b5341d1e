// Finding things in plain text: names, links, search terms and words to complete.

const LINK = /\b(?:https?:\/\/|www\.)[^\s<>"]+/gi;

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** Matches the text as it is, in any case. Splitting on it keeps the matches, at odd places. */
export const literally = (text: string): RegExp => new RegExp(`(${escaped(text)})`, "iu");

export function mentions(text: string, name: string): boolean {
  // Safari has no lookbehind before 16.4.
  return new RegExp(`(?:^|[^\\p{L}\\p{N}])${escaped(name)}(?![\\p{L}\\p{N}])`, "iu").test(text);
}

export interface Piece {
  readonly text: string;
  /** Always http or https. */
  readonly href?: string;
}

export function splitLinks(text: string): Piece[] {
  const pieces: Piece[] = [];
  let end = 0;
  for (const { 0: found, index } of text.matchAll(LINK)) {
    const link = withoutClosingPunctuation(found);
    const href = safeHref(link);
    if (!href) continue;
    pieces.push({ text: text.slice(end, index) }, { text: link, href });
    end = index + link.length;
  }
  return [...pieces, { text: text.slice(end) }];
}

function withoutClosingPunctuation(link: string): string {
  const punctuation = link.includes("(") ? ".,;:!?'’”]" : ".,;:!?'’”])";
  let end = link.length;
  while (end > 0 && punctuation.includes(link.charAt(end - 1))) end--;
  return link.slice(0, end);
}

/** A user name is refused, because `https://bank.example@evil.example` reads as the wrong site. */
function safeHref(link: string): string | undefined {
  try {
    const url = new URL(/^www/i.test(link) ? `https://${link}` : link);
    return url.username || url.password ? undefined : url.href;
  } catch {
    return undefined;
  }
}

export interface Completion {
  /** The text before the caret, with its last word made as long as all the choices allow. */
  readonly text: string;
  readonly choices: readonly string[];
}

/** Completes a line's first word as a command, and any other as a name. */
export function complete(
  typed: string,
  commands: readonly string[],
  names: readonly string[],
): Completion {
  const word = typed.split(/[\s=":;,]/).at(-1) ?? "";
  const starts = (choice: string, start: string): boolean =>
    choice.toLowerCase().startsWith(start.toLowerCase());
  const choices = [...new Set(word === typed ? commands : names)].filter((choice) =>
    starts(choice, word),
  );
  let [common] = choices;
  if (word === "" || common === undefined) return { text: typed, choices: [] };
  for (const choice of choices) while (!starts(choice, common)) common = common.slice(0, -1);
  const space = word === typed && choices.length === 1 ? " " : "";
  return { text: typed.slice(0, -word.length) + common + space, choices };
}
