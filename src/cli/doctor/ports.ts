import { createServer, type Server } from "node:net";
import { type Address, formatAddress, listen } from "../../platform/address.ts";
import { hasStandby } from "../../platform/core-address.ts";
import { flagOf } from "../../platform/settings/load.ts";
import { counted } from "../support/output.ts";
import {
  ok,
  orElse,
  type Patient,
  problem,
  problemFrom,
  type Verdict,
  warning,
} from "./finding.ts";

export async function checkPorts(patient: Patient): Promise<Verdict[]> {
  const { home, core, gateway, status, isGatewayOnly } = patient;
  if (status?.gateways === 0) {
    return [
      problem(
        "The Core is running with no Gateway, so nobody can connect.",
        "Start one with holomush gateway, or see in its log why it cannot reach the Core.",
      ),
    ];
  }
  if (status) return [ok(`The Core answers, and has ${counted(status.gateways, "Gateway")}.`)];
  if (hasStandby(home)) return [ok("The Core is waiting as a standby.")];

  const { telnet_addr, telnet_tls_addr, web_addr, web_tls_addr } = gateway ?? {};
  const grpc_addr = isGatewayOnly ? undefined : core?.grpc_addr;
  const wanted = Object.entries({
    grpc_addr,
    telnet_addr,
    telnet_tls_addr,
    web_addr,
    web_tls_addr,
  }).filter((entry): entry is [string, Address] => entry[1] !== undefined);
  // All are held at once, which also finds two settings with the same port.
  const servers: Server[] = [];
  const faults: Verdict[] = [];
  for (const [key, address] of wanted) {
    const server = createServer((socket) => socket.destroy());
    servers.push(server);
    await listen(server, address, flagOf(key)).catch((error) => {
      const { message, fix = "" } = problemFrom(error);
      // Only a Core can be asked whether it is running.
      const mayBeOurs = isGatewayOnly && message.includes("in use");
      faults.push(
        mayBeOurs
          ? warning(message, `None, if the Gateway is running. ${fix}`)
          : problem(message, fix),
      );
    });
  }
  for (const server of servers) server.close();
  const addresses = wanted.map(([, address]) => formatAddress(address)).join(", ");
  return wanted.length === 0
    ? []
    : orElse(faults, `The game is not running, and can listen on ${addresses}.`);
}
