import type { TelnetOption } from "./option.ts";

/** NAWS (RFC 1073): the window's width and height, 16 bits each, sent again when it is resized. */
export const naws: TelnetOption = {
  code: 31,
  side: "client",
  onDisable: (client) => client.learn({ width: 0 }),
  onMessage(client, payload) {
    if (payload.length === 4) client.learn({ width: payload.readUInt16BE(0) });
  },
};
