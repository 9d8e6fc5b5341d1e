import { readFileSync } from "node:fs";
import { isMap, isNode, isScalar, LineCounter, parseDocument } from "yaml";
import { decodeTextFile } from "./decode-text.ts";
import { ExplainedError, messageOf } from "./errors.ts";

export interface YamlFile {
  readonly value: unknown;
  /** `file:line` of a field, or of its nearest ancestor that the file has. */
  locate(field: readonly PropertyKey[]): string;
}

/** Parses a file that a person wrote, keeping line numbers for error messages. */
export function readYamlFile(path: string): YamlFile {
  const lineCounter = new LineCounter();
  const document = parseDocument(readText(path), { lineCounter, prettyErrors: false });
  const at = (offset = 0): string => `${path}:${lineCounter.linePos(offset).line}`;
  const invalid = (offset: number, error: unknown): Error =>
    new ExplainedError(`${at(offset)}: ${messageOf(error)}`, "Correct the YAML there.");

  const locate = (field: readonly PropertyKey[]): string => {
    if (field.length === 0) return at();
    const parent = document.getIn(field.slice(0, -1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === field.at(-1))?.key
      : document.getIn(field, true);
    return isNode(node) ? at(node.range?.[0]) : locate(field.slice(0, -1));
  };

  const [error] = document.errors;
  if (error) throw invalid(error.pos[0], error);
  try {
    return { value: document.toJS(), locate };
  } catch (badAlias) {
    throw invalid(0, badAlias);
  }
}

function readText(path: string): string {
  try {
    return decodeTextFile(readFileSync(path));
  } catch (error) {
    const problem = `Cannot read ${path}: ${messageOf(error)}`;
    throw new ExplainedError(problem, "Check that it is a file that this user may read.", error);
  }
}
