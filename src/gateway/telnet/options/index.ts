import { binary } from "./binary.ts";
import { charset } from "./charset.ts";
import { echo } from "./echo.ts";
import { eor } from "./eor.ts";
import { gmcp } from "./gmcp.ts";
import { mccp2 } from "./mccp2.ts";
import { mssp } from "./mssp.ts";
import { naws } from "./naws.ts";
import type { TelnetOption } from "./option.ts";
import { ttype } from "./ttype.ts";

/** Every other option is refused. */
export const OPTIONS: readonly TelnetOption[] = [
  echo,
  ttype,
  eor,
  naws,
  charset,
  mssp,
  mccp2,
  gmcp,
  binary,
];
