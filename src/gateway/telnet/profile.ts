import {
  type Charset,
  type ColourDepth,
  MAX_WIDTH,
  MIN_WIDTH,
  type PreferencesView,
} from "../../protocol/preferences.ts";

/** How output is shown to one client. */
export type Profile = Required<PreferencesView>;

/** What a client has said about itself. */
export interface Claims {
  /** Its answers to TTYPE, in upper case. */
  readonly terminalTypes?: readonly string[];
  readonly charset?: Charset | "neither";
  /** 0 means that it does not know. */
  readonly width?: number;
}

const MTTS = { ansi: 1, utf8: 4, colours256: 8, screenReader: 64, trueColour: 256 };

/** The player's choice comes first, then the client's word, then plain UTF-8 of any width. */
export function profileOf(claims: Claims, chosen: PreferencesView): Profile {
  const { terminalTypes = [], width } = claims;
  const mtts = mttsOf(terminalTypes);
  const screenReader = chosen.screenReader ?? Boolean((mtts ?? 0) & MTTS.screenReader);
  return {
    screenReader,
    colour: chosen.colour ?? (screenReader ? "none" : colourOf(terminalTypes, mtts)),
    charset: chosen.charset ?? charsetOf(claims, mtts),
    width: chosen.width ?? Math.min(Math.max(width || MAX_WIDTH, MIN_WIDTH), MAX_WIDTH),
  };
}

/** The bits of the answer `MTTS n`, if there is one. */
export function mttsOf(terminalTypes: readonly string[]): number | undefined {
  const answer = terminalTypes.find((type) => /^MTTS \d+$/.test(type));
  return answer === undefined ? undefined : Number(answer.slice("MTTS ".length));
}

function colourOf(terminalTypes: readonly string[], mtts: number | undefined): ColourDepth {
  if (mtts !== undefined) {
    if (mtts & MTTS.trueColour) return "true";
    if (mtts & MTTS.colours256) return "256";
    return mtts & MTTS.ansi ? "16" : "none";
  }
  const names = terminalTypes.filter((type) => type !== "UNKNOWN").join(" ");
  if (/TRUECOLOR|-DIRECT/.test(names)) return "true";
  if (/256COLOR/.test(names)) return "256";
  return names === "" || /\bDUMB\b/.test(names) ? "none" : "16";
}

function charsetOf({ charset: agreed, terminalTypes }: Claims, mtts: number | undefined): Charset {
  if (agreed && agreed !== "neither") return agreed;
  if (mtts !== undefined) return mtts & MTTS.utf8 ? "utf-8" : "ascii";
  // TinyFugue 5.0 drops the top bit of each byte, and with a curly quote, the rest of the line.
  return agreed === "neither" || terminalTypes?.[0] === "TINYFUGUE" ? "ascii" : "utf-8";
}
