// Lua's patterns, on bytes and in the C locale.
import { findText } from "../../protocol/find-text.ts";
import type { Bytes } from "../vm/lua-string.ts";

export interface Match {
  start: number;
  end: number;
  /** Text, or for `()` a position counted from 1. Undefined if it was never closed. */
  captures: (Bytes | number | undefined)[];
}

interface Capture {
  start: number;
  end: number | "open" | "position";
}

const MAX_CAPTURES = 32;
/** How many quantifiers and captures may be waiting to backtrack. */
const MAX_DEPTH = 1000;
const NO_MATCH = -1;

/** A pattern that stands for nothing but one text. */
const LITERAL = /^(?:[^$%()*+\-.?[]|%[^A-Za-z\d])+$/;

/** Whether each byte is a member, by the code of the class's letter. */
const CLASSES: (boolean[] | undefined)[] = Array(256).fill(undefined);
for (const [letter, test] of Object.entries({
  a: /[A-Za-z]/,
  c: /[^ -~\x80-\xff]/,
  d: /\d/,
  l: /[a-z]/,
  p: /[!-/:-@[-`{-~]/,
  s: /[ \t-\r]/,
  u: /[A-Z]/,
  w: /[A-Za-z\d]/,
  x: /[A-Fa-f\d]/,
  z: /\0/,
})) {
  const members = Array.from({ length: 256 }, (_, byte) => test.test(String.fromCharCode(byte)));
  const others = members.map((isMember) => !isMember);
  CLASSES[letter.charCodeAt(0)] = members;
  CLASSES[letter.toUpperCase().charCodeAt(0)] = others;
}

export class Matcher {
  readonly isAnchored: boolean;
  private readonly subject: Bytes;
  private readonly pattern: Bytes;
  /** Plugins escape players' text to search for it, so that must take linear time. */
  private readonly literal: Bytes | undefined;
  private readonly captures: Capture[] = [];
  private depth = 0;

  /** In `gmatch` a leading `^` is no anchor. A pattern ends at its first zero byte. */
  constructor(subject: Bytes, pattern: Bytes, mayAnchor = true) {
    const zero = pattern.indexOf("\0");
    this.subject = subject;
    this.isAnchored = mayAnchor && pattern.startsWith("^");
    this.pattern = pattern.slice(this.isAnchored ? 1 : 0, zero < 0 ? undefined : zero);
    if (!this.isAnchored && LITERAL.test(this.pattern)) {
      this.literal = this.pattern.replace(/%(.)/gs, "$1");
    }
  }

  /** The first match that starts at or after an offset. */
  find(from: number): Match | undefined {
    const { literal } = this;
    if (literal) {
      const start = findText(this.subject, literal, from);
      return start < 0 ? undefined : { start, end: start + literal.length, captures: [] };
    }
    const last = this.isAnchored ? from : this.subject.length;
    for (let start = from; start <= last; start++) {
      const end = this.match(start, 0);
      if (end !== NO_MATCH) return { start, end, captures: this.takeCaptures() };
    }
    return undefined;
  }

  private takeCaptures(): Match["captures"] {
    if (this.captures.length === 0) return [];
    return this.captures.splice(0).map(({ start, end }) => {
      if (end === "open") return undefined;
      return end === "position" ? start + 1 : this.subject.slice(start, end);
    });
  }

  /** Where a match of the pattern from `p` against the subject from `s` ends. */
  private match(s: number, p: number): number {
    if (++this.depth > MAX_DEPTH) throw new Error("pattern too complex");
    const end = this.matchItems(s, p);
    this.depth--;
    return end;
  }

  private matchItems(s: number, p: number): number {
    const { pattern } = this;
    while (s !== NO_MATCH && p < pattern.length) {
      const item = pattern[p];
      const escaped = item === "%" ? pattern.charAt(p + 1) : "";
      if (item === "(") return this.openCapture(s, p + 1);
      if (item === ")") return this.closeCapture(s, p + 1);
      if (item === "$" && p + 1 === pattern.length) return s === this.subject.length ? s : NO_MATCH;
      if (escaped === "b") {
        s = this.balanced(s, p + 2);
        p += 4;
      } else if (escaped === "f") {
        if (pattern[p + 2] !== "[") throw new Error("missing '[' after '%f' in pattern");
        const end = this.classEnd(p + 2);
        const inSet = (at: number): boolean =>
          this.inSet(this.subject.charCodeAt(at) || 0, p + 2, end);
        if (inSet(s - 1) || !inSet(s)) return NO_MATCH;
        p = end;
      } else if (escaped >= "0" && escaped <= "9") {
        s = this.backReference(s, Number(escaped));
        p += 2;
      } else {
        const end = this.classEnd(p);
        const quantifier = pattern[end];
        if (quantifier === "-") return this.shortest(s, p, end);
        if (quantifier === "*") return this.longest(s, p, end, 0, Infinity);
        if (quantifier === "+") return this.longest(s, p, end, 1, Infinity);
        if (quantifier === "?") return this.longest(s, p, end, 0, 1);
        s = this.accepts(s, p, end) ? s + 1 : NO_MATCH;
        p = end;
      }
    }
    return s;
  }

  private longest(s: number, p: number, end: number, least: number, most: number): number {
    let count = 0;
    while (count < most && this.accepts(s + count, p, end)) count++;
    for (; count >= least; count--) {
      const result = this.match(s + count, end + 1);
      if (result !== NO_MATCH) return result;
    }
    return NO_MATCH;
  }

  private shortest(s: number, p: number, end: number): number {
    for (let at = s; ; at++) {
      const result = this.match(at, end + 1);
      if (result !== NO_MATCH || !this.accepts(at, p, end)) return result;
    }
  }

  private openCapture(s: number, p: number): number {
    if (this.captures.length === MAX_CAPTURES) throw new Error("too many captures");
    const isPosition = this.pattern[p] === ")";
    this.captures.push({ start: s, end: isPosition ? "position" : "open" });
    const result = this.match(s, isPosition ? p + 1 : p);
    if (result === NO_MATCH) this.captures.pop();
    return result;
  }

  private closeCapture(s: number, p: number): number {
    const capture = this.captures.findLast(({ end }) => end === "open");
    if (!capture) throw new Error("invalid pattern capture");
    capture.end = s;
    const result = this.match(s, p);
    if (result === NO_MATCH) capture.end = "open";
    return result;
  }

  private backReference(s: number, number: number): number {
    const capture = this.captures[number - 1];
    if (!capture || capture.end === "open") throw new Error("invalid capture index");
    if (capture.end === "position") return NO_MATCH;
    const text = this.subject.slice(capture.start, capture.end);
    return this.subject.startsWith(text, s) ? s + text.length : NO_MATCH;
  }

  private balanced(s: number, p: number): number {
    const [open, close] = this.pattern.slice(p, p + 2);
    if (close === undefined) throw new Error("unbalanced pattern");
    if (this.subject[s] !== open) return NO_MATCH;
    for (let at = s + 1, depth = 1; at < this.subject.length; at++) {
      if (this.subject[at] === close) depth--;
      else if (this.subject[at] === open) depth++;
      if (depth === 0) return at + 1;
    }
    return NO_MATCH;
  }

  /** Where the single-byte item at `p` ends: a literal, `.`, `%a` or `[set]`. */
  private classEnd(p: number): number {
    const { pattern } = this;
    if (pattern[p] === "%") {
      if (p + 1 === pattern.length) throw new Error("malformed pattern (ends with '%')");
      return p + 2;
    }
    if (pattern[p] !== "[") return p + 1;
    let at = pattern[p + 1] === "^" ? p + 2 : p + 1;
    do {
      if (at >= pattern.length) throw new Error("malformed pattern (missing ']')");
      at += pattern[at] === "%" ? 2 : 1;
    } while (pattern[at] !== "]");
    return at + 1;
  }

  private accepts(s: number, p: number, end: number): boolean {
    if (s >= this.subject.length) return false;
    const byte = this.subject.charCodeAt(s);
    const item = this.pattern[p];
    if (item === "%") return this.inClass(byte, p + 1);
    if (item === "[") return this.inSet(byte, p, end);
    return item === "." || this.pattern.charCodeAt(p) === byte;
  }

  private inClass(byte: number, p: number): boolean {
    const letter = this.pattern.charCodeAt(p);
    return CLASSES[letter]?.[byte] ?? letter === byte;
  }

  private inSet(byte: number, p: number, end: number): boolean {
    const { pattern } = this;
    const isNegated = pattern[p + 1] === "^";
    for (let at = isNegated ? p + 2 : p + 1; at < end - 1; at++) {
      if (pattern[at] === "%") {
        if (this.inClass(byte, ++at)) return !isNegated;
      } else {
        const low = pattern.charCodeAt(at);
        if (pattern[at + 1] === "-" && at + 2 < end - 1) at += 2;
        if (low <= byte && byte <= pattern.charCodeAt(at)) return !isNegated;
      }
    }
    return isNegated;
  }
}
