import { createServer } from "node:http";
import { formatAddress, listen } from "../../platform/address.ts";
import type { Listen } from "../listener.ts";

export const listenForWeb: Listen = async (lobby) => {
  const server = createServer((_request, response) => response.writeHead(404).end());
  const address = await listen(server, lobby.settings.web_addr, "--web-addr");
  return [{ url: `http://${formatAddress(address)}`, close: () => server.close() }];
};
