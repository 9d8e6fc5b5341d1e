// A panel is a small live display that a plugin shows to one character. It is plain text and
// numbers, never markup or script, and each client draws it in its own way.
import * as z from "zod";
import { withoutControls } from "./markup.ts";

const MAX_ITEMS = 24;
const MAX_ENTRIES = 32;
const MAX_PANEL_BYTES = 8 * 1024;

const text = (most: number) =>
  z
    .union([z.string(), z.number()], "expected text")
    .transform((value) => withoutControls(String(value)))
    .pipe(z.string().max(most, `expected at most ${most} characters`));

const label = text(60).refine((value) => value.trim() !== "", "expected some text");

/** Short and with nothing invisible in it, so that a client can show all that it will send. */
const command = z
  .string()
  .regex(/^(?:[^\p{C}\p{Z}]| ){1,80}$/u, "expected one line of at most 80 visible characters");

/** Lua cannot tell an empty list from an empty table. */
const list = <Item extends z.ZodType>(item: Item, most: number) =>
  z.preprocess(
    (value) => (JSON.stringify(value) === "{}" ? [] : value),
    z.array(item).max(most, `expected at most ${most} entries`),
  );

const ITEM = z.discriminatedUnion("type", [
  z.strictObject({ type: z.literal("text"), text: text(1000) }),
  z.strictObject({ type: z.literal("list"), items: list(text(200), MAX_ENTRIES) }),
  z.strictObject({ type: z.literal("bar"), label, value: z.number(), max: z.number().positive() }),
  z.strictObject({ type: z.literal("button"), label, command }),
]);

const PANEL = z.strictObject({ title: label, items: list(ITEM, MAX_ITEMS) });

export type PanelItem = z.output<typeof ITEM>;
export type Panel = z.output<typeof PANEL>;

/** The view `panels`, in order of plugin name. */
export type PanelsView = readonly (Panel & { readonly plugin: string })[];

/** Checks a plugin's value, or throws an error that names the field. Lists count from 1. */
export function parsePanel(value: unknown): Panel {
  const { data, error } = PANEL.safeParse(value);
  if (error) {
    const { path = [], message } = error.issues[0] ?? {};
    const field = path.map((key) => (typeof key === "number" ? `[${key + 1}]` : `.${String(key)}`));
    throw new Error(`panel${field.join("")}: ${message}`);
  }
  if (new TextEncoder().encode(JSON.stringify(data)).length > MAX_PANEL_BYTES) {
    throw new Error(`panel: it is too large; the limit is ${MAX_PANEL_BYTES / 1024} KiB of JSON`);
  }
  return data;
}
