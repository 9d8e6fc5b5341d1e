// The package export `holomush/plugin`.
export type * from "./gen/host-api.ts";
export { serve } from "./serve.ts";
export { type Config, Declined, type EmitEvent, type Host, type Plugin } from "./types.ts";
