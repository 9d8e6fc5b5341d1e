import { afterAll, afterEach, beforeAll, expect, test, vi } from "vitest";
import { parseMoment } from "../../../src/core/features/time/parse-moment.ts";
import { formatMoment } from "../../../src/core/features/time/wall-clock.ts";
import { seededRandom } from "../../support/random.ts";
import { Engine } from "../../world/engine.ts";

/** A Tuesday. It is 13:00 in Paris. */
const NOW = Date.parse("2030-01-01T12:00Z");
const HOUR = 3_600_000;
const engine = new Engine();
const as = (name) => async (line) => (await engine.does(name, line)).text;
const [wizard, al] = ["Wizard", "Al"].map(as);
const setClock = (ms) => vi.spyOn(Date, "now").mockReturnValue(ms);

beforeAll(async () => {
  await engine.start();
  await engine.connect("Wizard");
  await engine.add("Al", "player");
});
afterEach(() => vi.restoreAllMocks());
afterAll(() => engine.stop());

test.each([
  ["8pm", "2030-01-01T19:00Z"],
  ["12:30", "2030-01-02T11:30Z"],
  ["tomorrow at 12am", "2030-01-01T23:00Z"],
  ["Tuesday 9:00", "2030-01-08T08:00Z"],
  ["sat 7:30 PM", "2030-01-05T18:30Z"],
  ["July 4th, 20:00", "2030-07-04T18:00Z"],
  ["29 feb 20:00", "2032-02-29T19:00Z"],
  ["2029-06-01 20:00 UTC-4", "2029-06-02T00:00Z"],
  ["27 Oct 2:30", "2030-10-27T00:30Z"],
  ["in 90 minutes", "2030-01-01T13:30Z"],
])("in Paris, %j is %s", (typed, expected) => {
  expect(parseMoment(typed, "Europe/Paris", NOW)).toBe(Date.parse(expected));
});

test.each([
  ["31 March 2:30", "skip that time"],
  ["2030-02-30 20:00", "no such date"],
  ["Friday 5 Jan 20:00", "That date is a Saturday."],
  ...["", "saturday 8", "13pm", "24:00", "5/1 20:00", "5 Jan"].map((t) => [t, "Give a time"]),
])("%j is refused", (typed, reason) => {
  expect(() => parseMoment(typed, "Europe/Paris", NOW)).toThrow(reason);
});

test("a time that is shown means the same to whoever types it back", () => {
  const random = seededRandom(18);
  for (const zone of ["UTC", "America/St_Johns", "Asia/Kathmandu", "Pacific/Kiritimati"]) {
    for (let round = 0; round < 50; round++) {
      const ms = NOW + Math.floor(random() * 1e6) * 60_000;
      expect(parseMoment(formatMoment(zone, ms), "Asia/Tokyo", NOW)).toBe(ms);
    }
  }
});

test("a player chooses a zone", async () => {
  setClock(NOW);
  expect(await al("+time")).toMatch(/^Game time: Tue 1 Jan 2030 12:00 UTC\nTo see times/);
  expect(await al("+time/zone new york")).toBe(
    "Your time: Tue 1 Jan 2030 07:00 UTC-5 (America/New_York)\nGame time: Tue 1 Jan 2030 12:00 UTC",
  );
  expect(await al("+time saturday 8pm")).toContain("Game time: Sun 6 Jan 2030 01:00 UTC");
  for (const zone of ["Narnia", "BST", "+01:00"]) {
    expect(await al(`+time/zone ${zone}`)).toContain("A time zone can be");
  }
  expect(await al("+time/zone")).not.toContain("Your time");
});

test("the story's clock runs at its own speed, and does not jump when that changes", async () => {
  setClock(NOW);
  await wizard("@config ic_time=87-12-31 18:00");
  setClock(NOW + HOUR);
  await wizard("@config ic_speed=3");
  setClock(NOW + 3 * HOUR);
  expect(await al("+time")).toContain("In the story: Thursday 1 January 88, 01:00");
  await wizard("@config ic_months=Frost,b,c,d,e,f,g,h,i,j,k,l");
  await wizard("@config ic_format=day {day} of {month}, {year} AF");
  expect(await al("+time")).toContain("In the story: day 1 of Frost, 88 AF");
  for (const option of ["ic_time=1887-02-30", "ic_speed=-1", "ic_months=a,b", "ic_format={era}"]) {
    expect(await wizard(`@config ${option}`)).toMatch(/^ic_\w+ (can|is twelve)/);
  }
  await wizard("@config ic_time=off");
  expect(await al("+time")).not.toContain("story");
});

test("mail, recall, scenes and pages are dated in the reader's zone, which stays private", async () => {
  await wizard("@config timezone=UTC");
  await al("+time/zone Pacific/Kiritimati");
  setClock(NOW);
  await wizard("@mail Al=Tides/High at noon.");
  await al("scene/start Low water");
  await al(":wades in.");
  await al("@wiki/set Tides=Twice a day.");
  for (const line of ["@mail 1", "scene/info 1", "scene/log 1", "@wiki/history Tides"]) {
    expect(await al(line)).toContain("2030-01-02 02:00 UTC+14");
  }
  for (const line of ["@mail", "scene/list", "wiki/recent"]) {
    expect(await al(line)).toContain("2030-01-02");
  }
  expect(await al("recall 1=wades")).toMatch(/2030-01-02 \(UTC\+14\).*\[02:00\] Al wades in/s);
  await al("@mail/forward 1=Wizard");
  expect(await wizard("@mail 1")).not.toContain("UTC+14");
  expect(await wizard("@mail 1")).toContain("High at noon.");
});
