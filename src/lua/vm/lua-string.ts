/** A Lua string as a JavaScript one: a character from 0 to 255 for each byte. */
export type Bytes = string;

const NON_ASCII = /[\u0080-\uffff]/;
/** Up to this length V8 keeps an array on its heap, and a loop beats a call into Node. */
const SHORT = 64;

export function encodeUtf8(text: string): Bytes {
  return NON_ASCII.test(text) ? Buffer.from(text).toString("latin1") : text;
}

/** Bytes that are not UTF-8 become U+FFFD. */
export function decodeUtf8(bytes: Bytes): string {
  return NON_ASCII.test(bytes) ? Buffer.from(bytes, "latin1").toString() : bytes;
}

export function toArray(bytes: Bytes): Uint8Array {
  const array = new Uint8Array(bytes.length);
  if (bytes.length > SHORT) Buffer.from(array.buffer).write(bytes, "latin1");
  else for (let i = 0; i < bytes.length; i++) array[i] = bytes.charCodeAt(i);
  return array;
}

export function fromArray(array: Uint8Array): Bytes {
  if (array.length <= SHORT) return Reflect.apply(String.fromCharCode, null, array);
  return Buffer.from(array.buffer, array.byteOffset, array.length).toString("latin1");
}

/**
 * Takes the place of Fengari's string, whose hash makes "\1\17" and "\17\1" one table key and sorts
 * "\n" after " ". The VM joins arrays and all else reads `bytes`, so each is made only on demand.
 */
export class LuaString {
  private asBytes: Bytes | undefined;
  private asArray: Uint8Array | undefined;

  constructor(content: Bytes | Uint8Array) {
    this.asBytes = typeof content === "string" ? content : undefined;
    this.asArray = typeof content === "string" ? undefined : content;
  }

  get bytes(): Bytes {
    this.asBytes ??= fromArray(this.getstr());
    return this.asBytes;
  }

  getstr(): Uint8Array {
    this.asArray ??= toArray(this.bytes);
    return this.asArray;
  }

  tsslen(): number {
    return (this.asArray ?? this.bytes).length;
  }
}
