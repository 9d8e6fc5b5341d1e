import { normalise } from "../../protocol/unicode.ts";

/** Each letter, and the letters of any script that are drawn like it. Case matters here. */
const TWINS: Record<string, string> = {
  a: "АаΑαɑᴀᎪꓮ",
  b: "ВвЬьΒβʙƄƅƀᏴᏏꓐ",
  c: "СсςᴄᏟꓚ",
  d: "ԁđĐÐᴅᎠꓓ",
  e: "ЕеҽΕᴇᎬꓰ",
  f: "ϜꜰƒꓝꞘ",
  g: "ԌɡɢցᏀꓖ",
  h: "НнҺһΗʜħհᎻᏂꓧ",
  i: "іιıɩɪᎥ",
  j: "ЈјͿϳȷᴊᎫꓙ",
  k: "КкΚκĸᴋᏦꓗ",
  l: "I1ІӀӏΙǀƖłꓲ丨\u1175",
  // A capital L is not drawn like I or 1, so Ian and Lan can both play.
  L: "LʟŁԼᏞꓡ",
  m: "МмΜϺᴍᎷꓟ",
  n: "пΝηɴոꓠ",
  o: "0ОоΟοσøØᴏՕօꓳ〇\u110b",
  p: "РрΡρᴘᏢꓑ",
  q: "Ԛԛզ",
  r: "гʀᎡꓣ",
  s: "ЅѕꜱՏᏚꓢ",
  t: "ТтΤτᴛᎢꓔ",
  u: "υμᴜʋՍսꓴ",
  v: "ѴѵνᴠᏙꓦ",
  w: "ԜԝѡωᴡᎳꓪ",
  x: "ХхΧχꓫ",
  y: "УуҮүΥγʏᎩꓬ",
  z: "ΖᴢᏃꓜ",
  3: "Зз",
  6: "б",
  ي: "یى",
  ك: "ک",
  一: "ー",
  二: "ニ",
  八: "ハ",
  力: "カ",
  卜: "ト",
  口: "ロ",
  夕: "タ",
  工: "エ",
  へ: "ヘ",
};

const SHAPES = new Map(
  Object.entries(TWINS).flatMap(([shape, twins]) => [...twins].map((twin) => [twin, shape])),
);

/** In other scripts a mark is a vowel or a different sound, and so it counts. */
const ACCENTS = /(?<=[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Han}\p{sc=Common}])\p{M}+/gu;
const PUNCTUATION = /[^\p{L}\p{M}\p{N}]|[\u02b9-\u02ff]/gu;

/** What a name looks like at a glance. Names with the same outline can be taken for each other. */
export function outlineOf(name: string): string {
  const letters = normalise(name, "NFKD").replace(ACCENTS, "").replace(PUNCTUATION, "");
  return Array.from(letters, (letter) => SHAPES.get(letter) ?? letter.toLowerCase())
    .join("")
    .replaceAll("m", "rn")
    .replaceAll("w", "vv");
}
