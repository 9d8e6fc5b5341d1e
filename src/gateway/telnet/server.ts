import type { Listen } from "../listener.ts";
import { TelnetConnection } from "./connection.ts";

export const listenForTelnet: Listen = async (lobby, ports) => {
  const { telnet_addr, telnet_tls_addr, telnet_proxy_protocol } = lobby.settings;
  const proxyHeader = telnet_proxy_protocol ? "required" : "never";
  const wanted = [
    { scheme: "telnet", address: telnet_addr, flag: "--telnet-addr", tls: false },
    { scheme: "telnets", address: telnet_tls_addr, flag: "--telnet-tls-addr", tls: true },
  ];
  const listeners = [];
  for (const { address, ...port } of wanted) {
    if (!address) continue;
    const listener = await ports.open({ ...port, address, proxyHeader }, (socket, from) => {
      const connection = new TelnetConnection(lobby, socket, from);
      if (connection.socket !== socket) ports.count(connection.socket);
      connection.start();
    });
    if (port.tls) lobby.telnetTlsPort = Number(listener.url.split(":").at(-1));
    listeners.push(listener);
  }
  return listeners;
};
