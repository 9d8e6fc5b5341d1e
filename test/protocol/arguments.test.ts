import { expect, test } from "vitest";
import {
  splitAtCommas,
  splitAtEquals,
  splitAtSlash,
  splitAtWord,
  splitFirstWord,
  splitOrdinal,
  splitPossessive,
  splitWords,
  unquote,
} from "../../src/protocol/arguments.ts";

test.each(['"%"', "“%”", "”%”", "„%“", "«%»", "'%'", "‘%’", "’%’", '“%"'])("%s quotes", (form) => {
  const quoted = form.replace("%", "Rosa O’Vane, in red");
  expect(unquote(quoted)).toBe("Rosa O’Vane, in red");
  expect(splitWords(`Al ${quoted} Bo`)).toEqual(["Al", quoted, "Bo"]);
  expect(splitAtCommas(`Al,${quoted},, Bo`)).toEqual(["Al", quoted, "", "Bo"]);
  expect(splitAtWord(`bell in ${quoted}`, "in")).toEqual(["bell", quoted]);
  expect(splitFirstWord(`${quoted} a  b`)).toEqual(["Rosa O’Vane, in red", "a  b"]);
});

test("an apostrophe or an open quote quotes nothing", () => {
  for (const text of ["O'Brien D'Arcy", "'tis Bob's", "James' Chris'", '"Rosa Vane', '"a" "b"']) {
    expect(splitWords(text)).toEqual(text.split(" "));
    expect(unquote(text)).toBe(text);
  }
  expect(splitAtEquals('"Rosa Vane=say "hi')).toEqual(['"Rosa Vane', 'say "hi']);
});

test("slashes, possessives and ordinals", () => {
  expect(splitAtSlash("a\\/b / c\\/d/e")).toEqual(["a/b", "c\\/d/e"]);
  expect(splitAtSlash("a\\/b")).toEqual(["a/b", undefined]);
  expect([...splitPossessive("James’ bag's coin")]).toEqual([
    ["James", "bag's coin"],
    ["James’ bag", "coin"],
  ]);
  expect([...splitPossessive(`"Bob's Hat"`)]).toEqual([]);
  expect(["22nd pebble", "Third red hat", "0th x", "2nd", "2 x"].map(splitOrdinal)).toEqual([
    [22, "pebble"],
    [3, "red hat"],
    undefined,
    undefined,
    undefined,
  ]);
});
