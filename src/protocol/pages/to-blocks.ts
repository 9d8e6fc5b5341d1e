// Markdown as the game's own output, which each Gateway lays out for each kind of client.
import type { MarkdownIt, Token } from "markdown-it";
import { type Block, heading, table, text } from "../blocks.ts";
import { withoutControls } from "../markup.ts";
import { pageParser } from "./markdown.ts";

const RULE = "-".repeat(40);
/** SGR parameters, by the tag that they stand for. */
const STYLES: Readonly<Record<string, number>> = { strong: 1, em: 3, a: 4, code: 36 };

let parser: MarkdownIt | undefined;

/** Lines are never wrapped, as clients do that. The text must have passed `excessIn`. */
export function markdownToBlocks(markdown: string): Block[] {
  parser ??= pageParser();
  const layout = new Layout();
  for (const token of parser.parse(markdown, {})) layout.read(token);
  return layout.finish();
}

class Layout {
  readonly #blocks: Block[] = [];
  #lines: string[] = [];
  /** For each open quote and list item, what goes before its next line and before those after. */
  readonly #margins: { next: string; later: string }[] = [];
  #rows: string[][] | undefined;
  #isInHeading = false;
  #wantsGap = false;

  read(token: Token): void {
    switch (token.type) {
      case "inline":
        this.#inline(styled(token.children ?? []));
        break;
      case "fence":
      case "code_block":
        this.#write(withoutControls(token.content).trimEnd().replace(/^/gm, "    "));
        break;
      case "hr":
        this.#write(RULE);
        break;
      case "heading_open":
      case "heading_close":
        this.#isInHeading = token.nesting > 0;
        break;
      case "blockquote_open":
        this.#margins.push({ next: "> ", later: "> " });
        break;
      case "list_item_open": {
        const mark = token.info ? `${token.info}. ` : "- ";
        this.#margins.push({ next: mark, later: " ".repeat(mark.length) });
        break;
      }
      case "blockquote_close":
      case "list_item_close":
        this.#margins.pop();
        break;
      case "table_open":
        this.#rows = [];
        break;
      case "tr_open":
        this.#rows?.push([]);
        break;
      case "table_close": {
        const [columns = [], ...rows] = this.#rows ?? [];
        this.#add(table(columns, rows));
        this.#rows = undefined;
        break;
      }
    }
    const endsBlock = token.nesting <= 0 && token.level === 0;
    if (endsBlock) this.#wantsGap = token.type !== "heading_close";
    else if (token.type === "paragraph_close" && !token.hidden) this.#wantsGap = true;
  }

  finish(): Block[] {
    this.#flush();
    return this.#blocks;
  }

  #inline(content: string): void {
    const row = this.#rows?.at(-1);
    if (row) row.push(content);
    else if (this.#isInHeading && this.#margins.length === 0) this.#add(heading(content));
    else this.#write(content);
  }

  #write(content: string): void {
    this.#gap();
    for (const line of content.split("\n")) {
      this.#lines.push(this.#margins.map(({ next }) => next).join("") + line);
      for (const margin of this.#margins) margin.next = margin.later;
    }
  }

  #add(block: Block): void {
    this.#gap();
    this.#flush();
    this.#blocks.push(block);
  }

  #gap(): void {
    if (this.#wantsGap) this.#lines.push("");
    this.#wantsGap = false;
  }

  #flush(): void {
    if (this.#lines.length > 0) this.#blocks.push(text(this.#lines.join("\n")));
    this.#lines = [];
  }
}

function styled(tokens: readonly Token[]): string {
  const open: Token[] = [];
  let result = "";
  const write = (words: string, tag = ""): void => {
    let codes = STYLES[tag]?.toString() ?? "";
    for (const token of open) codes += `${codes && ";"}${STYLES[token.tag]}`;
    // An entity such as `&#x202e;` can spell a control character.
    const plain = withoutControls(words);
    result += codes && plain ? `\x1b[${codes}m${plain}\x1b[0m` : plain;
  };
  for (const token of tokens) {
    if (token.type.endsWith("break")) result += "\n";
    else if (token.tag === "s") write("~~");
    else if (token.type === "image") write(token.content ? `[Image: ${token.content}]` : "[Image]");
    else if (token.type === "page_link") write(token.content, "a");
    else if (token.nesting === 0) write(token.content, token.tag);
    // Emphasis inside the same emphasis adds nothing, and could go thousands deep.
    else if (token.nesting > 0) {
      if (!open.some(({ tag }) => tag === token.tag)) open.push(token);
    } else if (open.at(-1)?.level === token.level) {
      const address = open.pop()?.attrGet("href");
      if (address && token.markup !== "autolink") write(` (${address})`);
    }
  }
  return result;
}
