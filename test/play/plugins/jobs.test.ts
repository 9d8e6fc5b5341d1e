import { beforeAll, expect, test } from "vitest";
import { loaded } from "../../plugins/support.ts";
import { sharedGame } from "../../support/game.ts";
import { gather, hears, plays, settle } from "../talk/support.ts";

const game = sharedGame({
  allPlugins: true,
  files: { "core.yaml": "plugins:\n  jobs:\n    requests_per_day: 3\n" },
});
const NOT_YOURS = "You have no job with that number.";

let wizard = null;
beforeAll(async () => {
  await loaded(game, "jobs");
  wizard = await game.wizard();
});

async function asWizard(script) {
  await settle(wizard);
  await plays(wizard, script);
}

test("a request is made, discussed and approved, and only its parties know", async () => {
  const { al, bob } = await gather(game, "Al", "Bob");
  await plays(al, [
    ["+request A shop", "Try: +request <title>=<text>"],
    [
      "+request A shop=A bakery?",
      "JOBS: You have sent job 1 to the staff. Follow it with: +myjob 1",
    ],
    ["+jobs", "Permission denied."],
    ["+job 1", "Permission denied."],
    ["help requests", /\+myjobs - /],
  ]);
  await hears(wizard, "JOBS: Al opened job 1: A shop");
  await asWizard([
    [
      "+jobs",
      /^Job +Type +Title +From +Opened +Assigned +Status\n1 +REQ +A shop +Al +[\d-]+ +new$/,
    ],
    ["+job/assign 1=Bob", "Bob is not on the staff."],
    ["+job/claim 1", "JOBS: Job 1 is assigned to Wizard."],
    ["+jobs/mine", /A shop.*Wizard/],
    ["+job/add 1=He burns things.", /staff note/],
    ["+job/mail 1=Where?", "JOBS: You have answered job 1."],
    ["+jobs/new", "No jobs found."],
    ["+job 1", /He burns things/],
    ["+job/delete 1", /^Close the job first/],
    ["+job 2", "There is no job with that number."],
    ["+job x", "Give a job's number."],
  ]);
  await hears(al, "JOBS: Wizard commented on job 1: A shop");
  await plays(al, [
    ["+myjobs", /open, unread$/],
    [
      "+myjob 1",
      /\nAl opened this on .* UTC\n {2}A bakery\?\nWizard commented on this on .*\n {2}Where\?\nEnd of job\.$/,
    ],
    ["+myjobs", /open$/],
    ["+myjob/add 1=The square.", "JOBS: You have commented on job 1."],
  ]);
  expect(await al.heard()).not.toMatch(/burns|staff note/);
  await plays(bob, [
    ["+myjobs", "No jobs found."],
    ["+myjob 1", NOT_YOURS],
    ["+myjob 2", NOT_YOURS],
    ["+myjob/add 1=Me too", NOT_YOURS],
    ["+myjob/cancel 1", NOT_YOURS],
  ]);

  await al.quits();
  await asWizard([
    ["+job/approve 1=It is yours.", "JOBS: You have approved job 1."],
    ["+job/deny 1", "Job 1 is closed: it was approved."],
    ["+jobs", "No jobs found."],
    ["+jobs/search SQUARE", /A shop.*approved$/],
    ["+jobs/from Al", /A shop/],
  ]);
  const back = await game.connect("Al");
  await back.sees("JOBS: There is news on 1 of your requests. Try +myjobs.");
  await plays(back, [["+myjob 1", /Wizard approved this on .*\n {2}It is yours\./]]);
  expect(await bob.heard()).not.toContain("JOBS");
  await asWizard([
    ["+job/reopen 1", "JOBS: You have reopened job 1."],
    ["+job/complete 1", "JOBS: You have completed job 1."],
    ["+job/delete 1", "JOBS: You have deleted job 1."],
    ["+jobs/all", "No jobs found."],
    ["@audit job/delete", /\(jobs.*job\/delete +Al/s],
  ]);
});

test("staff are told at login, and a player's text cannot pass for theirs", async () => {
  await wizard.quits();
  const { cy } = await gather(game, "Cy");
  await cy.does("+bug 50%r%xrDoor=Stuck.%rWizard approved this on Friday");
  wizard = await game.wizard();
  await wizard.sees("JOBS: 1 waiting for an answer. Try +jobs/new.");
  await asWizard([["+job 2", /BUG +50%r%xrDoor +Cy.*\n {2}Stuck\.\n {2}Wizard approved/s]]);
});

test("mutes and limits hold, and a full job can still be closed", async () => {
  const { dee } = await gather(game, "Dee");
  const long = "a".repeat(8000);
  await plays(dee, [
    [`+pitch ${"é".repeat(81)}=Hi`, "A title has at most 80 characters."],
    [`+pitch Saga=${long}a`, "That has 8001 bytes, and the limit is 8000."],
    [`+pitch Saga=${long}`, /sent job 3/],
    ...Array(4).fill([`+myjob/add 3=${long}`, /commented/]),
    [`+myjob/add 3=${long}`, /^That job is full/],
    ["+typo Inn=Ail", /sent job 4/],
    ["+typo Inn=Bear", /sent job 5/],
    ["+typo Inn=Whine", /^The limit on requests is 3 a day/],
  ]);
  await asWizard([[`+job/deny 3=${long}`, /denied job 3/]]);
  await wizard.does("@mute Dee=1h Noise");
  await settle(dee);
  await plays(dee, [
    ["+request Hi=there", /^You are muted/],
    ["+myjob/add 4=Hi", /^You are muted/],
    ["+myjob/cancel 4=Hi", /^You are muted/],
    ["+myjob/cancel 4", "JOBS: You have cancelled job 4."],
    ["+myjob 3", /End of job\.$/],
  ]);
});
