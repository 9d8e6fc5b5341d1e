import { Metadata } from "@grpc/grpc-js";
import { EVENT_TYPES_KEY } from "../../platform/core-channel.ts";
import { WORDED_TYPES } from "../../protocol/catalogue/index.ts";

/** What every call to the Core starts with. A newer Core words the types that are not listed. */
export function callMetadata(): Metadata {
  const metadata = new Metadata();
  metadata.set(EVENT_TYPES_KEY, WORDED_TYPES.join(","));
  return metadata;
}
