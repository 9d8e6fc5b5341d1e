import type { Implementation, STORE } from "../../../../plugins/api/functions.ts";
import {
  KIB,
  MAX_KEY_BYTES,
  MAX_KEYS_LISTED,
  MAX_VALUE_BYTES,
} from "../../../../plugins/limits.ts";
import { withoutControls } from "../../../../protocol/markup.ts";
import { Refusal } from "../../../engine/refusal.ts";
import type { HostContext } from "../host-context.ts";

export const store: Implementation<typeof STORE, HostContext> = {
  kv_get: (context, { key }) => context.store.get(key),
  kv_list: (context, { prefix = "", after }) => context.store.list(prefix, after, MAX_KEYS_LISTED),
  kv_usage: ({ store }) => store.usage,

  async kv_set(context, { key, value }) {
    if (Buffer.byteLength(key) > MAX_KEY_BYTES || withoutControls(key) !== key) {
      throw new Refusal(`a key has at most ${MAX_KEY_BYTES} bytes, and no control characters`);
    }
    if (Buffer.byteLength(value) > MAX_VALUE_BYTES) {
      throw new Refusal(`a value has at most ${MAX_VALUE_BYTES / KIB} KiB`);
    }
    context.spend(key.length + value.length);
    await context.store.set(key, value);
    return true;
  },

  async kv_delete(context, { key }) {
    context.spend(key.length);
    await context.store.set(key, undefined);
    return true;
  },
};
