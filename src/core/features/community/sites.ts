import { isIP, SocketAddress } from "node:net";
import { plainIp } from "../../../platform/address.ts";
import { Refusal } from "../../engine/refusal.ts";

/** Tidies an address or CIDR range, so that each site has one spelling: `10.1.2.3/8` is `10.0.0.0/8`. */
export function checkSite(typed: string): string {
  const [, address = "", length] = /^([^/]*)(?:\/(\d{1,3}))?$/.exec(typed) ?? [];
  const bits = bitsOf(address);
  // The length of a range written as ::ffff:10.0.0.0/104 counts the IPv6 part too.
  const surplus = bits?.length === 32 && isIP(address) === 6 ? 96 : 0;
  const kept = length === undefined ? (bits?.length ?? 0) : Number(length) - surplus;
  if (!bits || kept < 0 || kept > bits.length) {
    throw new Refusal(
      "Give an address or a range, such as 192.0.2.7, 192.0.2.0/24 or 2001:db8::/32.",
    );
  }
  const first = addressOf(bits.slice(0, kept).padEnd(bits.length, "0"));
  return kept === bits.length ? first : `${first}/${kept}`;
}

/** What one household has: an IPv4 address, or an IPv6 `/64`. Anything else has none. */
export function householdOf(address: string): string | undefined {
  const bits = bitsOf(address);
  if (!bits) return undefined;
  return bits.length === 32
    ? addressOf(bits)
    : `${addressOf(bits.slice(0, 64).padEnd(128, "0"))}/64`;
}

/** Whether a tidied site includes an address. */
export function covers(site: string, address: string): boolean {
  const [first = "", length = 128] = site.split("/");
  const siteBits = bitsOf(first) ?? "";
  const bits = bitsOf(address);
  return bits?.length === siteBits.length && bits.startsWith(siteBits.slice(0, Number(length)));
}

/** An IP address as 32 or 128 binary digits. */
function bitsOf(typed: string): string | undefined {
  const [bare = ""] = typed.split("%");
  if (!isIP(bare)) return undefined;
  const address = isIP(bare) === 6 ? plainIp(shortestIpv6(bare)) : bare;
  const digits = (part: string): string =>
    part.includes(".")
      ? part.replace(/(\d+)\.?/g, (_, byte) => Number(byte).toString(2).padStart(8, "0"))
      : Number.parseInt(part, 16).toString(2).padStart(16, "0");
  const [head = "", tail] = address
    .split("::")
    .map((half) => half.split(":").filter(Boolean).map(digits).join(""));
  return tail === undefined ? head : head.padEnd(128 - tail.length, "0") + tail;
}

function addressOf(bits: string): string {
  const numbers = (pattern: RegExp, radix: number): string[] =>
    Array.from(bits.matchAll(pattern), ([group]) => Number.parseInt(group, 2).toString(radix));
  return bits.length === 32
    ? numbers(/.{8}/g, 10).join(".")
    : shortestIpv6(numbers(/.{16}/g, 16).join(":"));
}

function shortestIpv6(address: string): string {
  return new SocketAddress({ address, family: "ipv6" }).address;
}
