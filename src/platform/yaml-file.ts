import { readFileSync } from "node:fs";
import { isMap, isNode, isScalar, LineCounter, parseDocument } from "yaml";
import { decodeTextFile, lineInOtherCodePage } from "./decode-text.ts";
import { codeOf, ExplainedError, messageOf } from "./errors.ts";

/** For the mistakes that people make most, where the parser's own words are little help. */
const FIXES: Readonly<Record<string, string>> = {
  MULTILINE_IMPLICIT_KEY: 'Write each as "key: value", with a plain space after the colon.',
  TAB_AS_INDENT: "Indent with spaces.",
  BLOCK_AS_IMPLICIT_KEY: "Line it up with the other keys, and put a value with a colon in quotes.",
};

export interface YamlFile {
  readonly value: unknown;
  /** `file:line` of a field, or of its nearest ancestor that the file has. */
  locate(field: readonly PropertyKey[]): string;
}

/** Parses a file that a person wrote, keeping line numbers for error messages. */
export function readYamlFile(path: string): YamlFile {
  const lineCounter = new LineCounter();
  const text = readText(path);
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const at = (offset = 0): string => `${path}:${lineCounter.linePos(offset).line}`;
  const invalid = (offset: number, error: unknown): Error =>
    new ExplainedError(
      `${at(offset)}: ${messageOf(error)}`,
      FIXES[String(codeOf(error))] ?? "Correct the YAML there.",
    );

  const locate = (field: readonly PropertyKey[]): string => {
    if (field.length === 0) return at();
    const parent = document.getIn(field.slice(0, -1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === field.at(-1))?.key
      : document.getIn(field, true);
    return isNode(node) ? at(node.range?.[0]) : locate(field.slice(0, -1));
  };

  const [error] = document.errors;
  const fence = error ? text.search(/^```/m) : -1;
  if (fence >= 0) {
    throw new ExplainedError(`${at(fence)}: this line is from Markdown`, "Remove each ``` line.");
  }
  if (error) throw invalid(error.pos[0], error);
  try {
    return { value: document.toJS(), locate };
  } catch (badAlias) {
    throw invalid(0, badAlias);
  }
}

function readText(path: string): string {
  const bytes = readBytes(path);
  const line = lineInOtherCodePage(bytes);
  if (line === undefined) return decodeTextFile(bytes);
  throw new ExplainedError(`${path}:${line}: its encoding is unknown`, "Save the file as UTF-8.");
}

function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const problem = `Cannot read ${path}: ${messageOf(error)}`;
    throw new ExplainedError(problem, "Check that it is a file that this user may read.", error);
  }
}
