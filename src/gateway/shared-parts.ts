import type { Logger } from "../platform/log.ts";
import type { GatewaySettings } from "../platform/settings/index.ts";
import type { Limits } from "./limits.ts";
import type { Link } from "./link/link.ts";

/** The parts of a Gateway that all its players use. */
export interface SharedParts {
  readonly link: Link;
  readonly settings: GatewaySettings;
  readonly log: Logger;
  readonly limits: Limits;
}
