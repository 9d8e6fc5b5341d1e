// Makes `^` use our `pow`. The VM offers no hook for it, but it hands every `&` to a function that
// we can replace, since nothing converts to an integer. Lua 5.1 has no `&`, so `^` takes its opcode.
import { defs, lobject, lopcodes, ltm } from "./fengari.ts";
import type { Prototype, Slot, Thread } from "./fengari-types.ts";
import { pow } from "./numbers.ts";
import { asNumber, box, unbox } from "./values.ts";

const { OP_POW, OP_BAND } = lopcodes.OpCodesI;
const { TMS, luaT_trybinTM } = ltm;
const { luaO_arith } = lobject;

export function redirectPowers({ code }: Prototype): void {
  for (const instruction of code) if (instruction.opcode === OP_POW) instruction.opcode = OP_BAND;
}

/** False if either operand is not a number. */
function storePower(a: Slot, b: Slot, into: Slot): boolean {
  const [base, exponent] = [asNumber(unbox(a)), asNumber(unbox(b))];
  if (base === undefined || exponent === undefined) return false;
  Object.assign(into, box(pow(base, exponent)));
  return true;
}

ltm.luaT_trybinTM = (thread: Thread, a: Slot, b: Slot, into: Slot, event: number): void => {
  if (event !== TMS.TM_BAND) luaT_trybinTM(thread, a, b, into, event);
  else if (!storePower(a, b, into)) luaT_trybinTM(thread, a, b, into, TMS.TM_POW);
};

// The parser folds constants through this.
lobject.luaO_arith = (thread: null, operator: number, a: Slot, b: Slot, into: Slot): void => {
  if (operator === defs.LUA_OPPOW) storePower(a, b, into);
  else luaO_arith(thread, operator, a, b, into);
};
