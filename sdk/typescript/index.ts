// The package export `holomush/plugin`.
export type * from "./gen/host-api.ts";
export { serve } from "./serve.ts";
export {
  type Config,
  Declined,
  type EmitEvent,
  type EventHandler,
  type HeardEvent,
  type Host,
  type Json,
  type Plugin,
} from "./types.ts";
