// The kinds of value that a setting can have. Each accepts YAML's own types, and also the text
// that a flag or an environment variable gives.
import * as z from "zod";
import { parseAddress } from "../address.ts";

const ADDRESS = "expected host:port, such as localhost:4201";

export const address = z.string(ADDRESS).transform((text, context) => {
  const parsed = parseAddress(text);
  if (!parsed) context.addIssue(ADDRESS);
  return parsed ?? z.NEVER;
});

export const toggle = z.union([z.boolean(), z.stringbool()], "expected true or false");

/** YAML reads 1984 as a number. */
export const text = z
  .union([z.string(), z.number()], "expected text, in quotes if it has brackets or a colon")
  .transform(String);

export const fromText = (value: unknown): unknown =>
  typeof value === "string" && value.trim() ? Number(value) : value;

export function count(least = 1) {
  const expected = `expected a whole number of at least ${least}`;
  return z.preprocess(fromText, z.int(expected).min(least, expected));
}

/** The most is what a timer can hold. */
const SECONDS = "expected a number of seconds above 0, up to 2000000";
export const seconds = z.preprocess(
  fromText,
  z.number(SECONDS).positive(SECONDS).max(2e6, SECONDS),
);

/** A YAML list, or text with commas. */
export function list<Item extends z.ZodType>(item: Item) {
  const split = (value: unknown): unknown =>
    typeof value === "string" ? value.split(/[\s,]+/).filter(Boolean) : value;
  return z.preprocess(split, z.array(item));
}
