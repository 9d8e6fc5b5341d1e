// A payload can have one text in three forms: `styled`, `message` and `action`. Only the fullest is
// stored. This is a storage format, so it shares no code with the game's own ideas of plain text.

/** Shorter payloads, which are most, are stored as they are. */
export const LONG_PAYLOAD = 256;

/** No other stored text starts like this, since U+0001 is always followed by four hex digits. */
export const REDUCED = "\x01{";

/** Stands where a field has been left out. */
const DERIVED = 0;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour sequence starts with escape
const COLOUR = /\x1b\[[\d;]*m/g;

type Fields = Record<string, unknown>;

/** The payload without the fields that follow from others, or `undefined` if it has none. */
export function reduced(payload: string): string | undefined {
  if (payload.length < LONG_PAYLOAD || !/"(?:styled|action)":"/.test(payload)) return undefined;
  const fields = parse(payload);
  if (!fields) return undefined;
  const { styled, message, action } = fields;
  if (typeof message !== "string" || action === DERIVED) return undefined;
  if (action === message) fields.action = DERIVED;
  if (typeof styled === "string" && styled.replace(COLOUR, "") === message)
    fields.message = DERIVED;
  return `\x01${JSON.stringify(fields)}`;
}

/** Undoes `reduced`. Damaged text comes back as it is, like any other damaged payload. */
export function restored(stored: string): string {
  try {
    const fields = JSON.parse(stored.slice(1)) as Fields;
    if (fields.message === DERIVED) fields.message = (fields.styled as string).replace(COLOUR, "");
    if (fields.action === DERIVED) fields.action = fields.message;
    return JSON.stringify(fields);
  } catch {
    return stored;
  }
}

/** Only an object that would be written as the very same JSON, so that nothing changes on its way. */
function parse(json: string): Fields | undefined {
  try {
    const fields = JSON.parse(json) as Fields;
    return json.startsWith("{") && JSON.stringify(fields) === json ? fields : undefined;
  } catch {
    return undefined;
  }
}
