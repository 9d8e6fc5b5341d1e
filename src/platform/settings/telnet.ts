import * as z from "zod";
import { address, list, toggle } from "./kinds.ts";

const path = z.string("expected the path of a file");

const network = z.union(
  [z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()],
  "expected an IP address or a range, such as 127.0.0.1 or 10.0.0.0/8",
);

export const telnetSettings = {
  telnet_addr: address.prefault("localhost:4201").describe("Where players connect by telnet."),
  telnet_tls_addr: address
    .optional()
    .describe("Where players connect by telnet over TLS. Default: nowhere."),
  tls_cert: path
    .optional()
    .describe("The PEM certificate chain that players see. It is read again when it changes."),
  tls_key: path.optional().describe("The PEM private key of tls_cert."),
  trusted_proxies: list(network)
    .prefault([])
    .describe("Addresses or ranges whose PROXY and X-Forwarded-For headers are believed."),
  telnet_proxy_protocol: toggle
    .prefault(true)
    .describe("Trusted proxies must send a PROXY header to telnet ports. Off: none is read there."),
};
