import { expect, test } from "vitest";
import { checkSite, covers } from "../../src/core/features/community/sites.ts";

test.each([
  ["10.1.2.3/8", "10.0.0.0/8"],
  ["10.1.2.3/32", "10.1.2.3"],
  ["::ffff:10.1.2.3/104", "10.0.0.0/8"],
  ["2001:0DB8:0:0:0:0:0:1", "2001:db8::1"],
  ["2001:db8:ffff::1/33", "2001:db8:8000::/33"],
  ["::/0", "::/0"],
])("the site %s is %s", (typed, site) => {
  expect(checkSite(typed)).toBe(site);
});

test.each([
  "",
  "example.com",
  "10.*",
  "10.0.0.256",
  "10.0.0.0/33",
  "10.0.0.0/",
  "::/129",
  "1::2::3",
])("%j is no site", (typed) =>
  expect(() => checkSite(typed)).toThrow("Give an address or a range"),
);

test.each([
  ["192.0.2.128/25", "192.0.2.255", true],
  ["192.0.2.128/25", "192.0.2.127", false],
  ["192.0.2.1", "192.0.2.10", false],
  ["192.0.2.1", "::ffff:192.0.2.1", true],
  ["192.0.2.1", "::ffff:c000:201", true],
  ["2001:db8::/32", "2001:db8:1::9%eth0", true],
  ["2001:db8::/32", "2001:db9::", false],
  ["::/0", "192.0.2.1", false],
  ["0.0.0.0/0", "", false],
])("%s covers %j: %s", (site, address, expected) => {
  expect(covers(site, address)).toBe(expected);
});
