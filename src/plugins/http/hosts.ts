// Where a plugin's requests may go.
import { BlockList, isIP } from "node:net";

/** A name, perhaps after `*.`, or an address. Then perhaps a port. */
const ENTRY =
  /^(\*\.(?=[^.]+\.[a-z]))?([a-z0-9-]+(?:\.[a-z0-9-]+)*|\[[0-9a-f:]+\])(?::(\d{1,5}))?$/;

function blockOf(...subnets: string[]): BlockList {
  const list = new BlockList();
  for (const subnet of subnets) {
    const [address = "", bits] = subnet.split("/");
    list.addSubnet(address, Number(bits), familyOf(address));
  }
  return list;
}

const familyOf = (address: string): "ipv4" | "ipv6" => (isIP(address) === 6 ? "ipv6" : "ipv4");
const isIn = (list: BlockList, address: string): boolean => list.check(address, familyOf(address));
const withoutBrackets = (host: string): string => host.replace(/^\[|\]$/g, "");

const LOOPBACK = blockOf("127.0.0.0/8", "::1/128");
/** Unspecified, link-local, multicast and reserved. Cloud machines serve their secrets on link-local. */
const NEVER = blockOf(
  "0.0.0.0/8",
  "169.254.0.0/16",
  "224.0.0.0/3",
  "::/128",
  "fe80::/10",
  "ff00::/8",
);
const PRIVATE = blockOf(
  ...["10.0.0.0/8", "100.64.0.0/10", "127.0.0.0/8", "172.16.0.0/12", "192.0.0.0/24"],
  ...["192.168.0.0/16", "198.18.0.0/15"],
  // Teredo and 6to4, which can wrap any IPv4 address.
  ...["2001::/32", "2002::/16"],
);
const GLOBAL_IPV6 = blockOf("2000::/3");

export function isPublicAddress(address: string): boolean {
  if (isIP(address) === 6 && !isIn(GLOBAL_IPV6, address)) return false;
  return !isIn(NEVER, address) && !isIn(PRIVATE, address);
}

/** An entry must be spelt as a URL spells it, so that what the admin reads is what is reached. */
export function isHostEntry(entry: string): boolean {
  const [, , host, port = 1] = ENTRY.exec(entry) ?? [];
  const url = `http://${host}`;
  return !!host && Number(port) < 65_536 && URL.canParse(url) && new URL(url).hostname === host;
}

/** Gives the address as a URL, or throws unless one of `hosts` allows it. */
export function checkUrl(hosts: readonly string[], address: string, base?: URL): URL {
  const url = URL.canParse(address, base?.href) ? new URL(address, base) : undefined;
  if (url?.protocol !== "https:" && url?.protocol !== "http:") {
    throw new Error("the address must start with https:// or http://");
  }
  if (!isListed(hosts, url.hostname, url)) {
    throw new Error(`${url.host} is not one of the hosts in plugin.yaml`);
  }
  return url;
}

/** Throws unless an address that the URL's host resolves to is public, or is itself listed. */
export function checkAddress(hosts: readonly string[], url: URL, address: string): void {
  if (isIn(NEVER, address)) throw new Error(`${url.hostname} is at ${address}, which is reserved`);
  if (isPublicAddress(address) || isListed(hosts, address, url)) return;
  if (url.hostname === "localhost" && isIn(LOOPBACK, address)) return;
  throw new Error(
    `${url.hostname} is at the private address ${address}, which is not one of the hosts in plugin.yaml`,
  );
}

export const hostnameOf = (url: URL): string => withoutBrackets(url.hostname);

/** An entry with no port allows only the usual one for the URL's scheme. */
function isListed(hosts: readonly string[], hostname: string, { port, protocol }: URL): boolean {
  const usualPort = protocol === "https:" ? "443" : "80";
  return hosts.some((entry) => {
    const [, wildcard, host = "", listedPort = usualPort] = ENTRY.exec(entry) ?? [];
    if (listedPort !== (port || usualPort)) return false;
    if (wildcard) return hostname.endsWith(`.${host}`);
    return withoutBrackets(hostname) === withoutBrackets(host);
  });
}
