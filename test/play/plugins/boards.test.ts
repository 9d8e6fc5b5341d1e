import { beforeAll, expect, test } from "vitest";
import { loaded } from "../../plugins/support.ts";
import { sharedGame } from "../../support/game.ts";
import { gather as create, hears, nukes, plays, settle } from "../talk/support.ts";

const game = sharedGame({
  allPlugins: true,
  files: { "core.yaml": "plugins:\n  boards:\n    posts_per_day: 5\n" },
});
const NO_BOARD = "There is no such board. +bblist shows them.";
const NOTHING_NEW = "There are no unread postings on the Global Bulletin Board.";

let wizard = null;
beforeAll(async () => {
  await loaded(game, "boards");
  wizard = await game.wizard();
});

/** A plugin takes commands before waiting events, so two commands see the login notices out. */
async function gather(game, ...names) {
  const players = await create(game, ...names);
  for (const player of Object.values(players)) await player.does("+bbhelp\r\n+bbhelp");
  await settle(...Object.values(players));
  return players;
}

async function asWizard(script) {
  await settle(wizard);
  await plays(wizard, script);
}

test("a post is announced, listed, read, edited and removed", async () => {
  const { al, bob } = await gather(game, "Al", "Bob");
  expect(await al.does("+bbpost gen/The ball=Friday.%rWear a mask.")).toContain(
    "You post your note about 'The ball' in group 2 (General) as message #1.",
  );
  await hears(bob, "(New BB message (2/1) posted to 'General' by Al: The ball)");
  await plays(bob, [
    [
      "+bbread",
      /^Board +Group Name +Last Post +Messages +Unread\n1 +Announcements +0\n2 +General +[\d-]+ +1 +1$/,
    ],
    ["+bbscan", "Unread Postings on the Global Bulletin Board\nGeneral (#2): 1 unread (1)"],
    [
      "+bbread 2",
      /^General\nMessage +Subject +Posted +By +Status\n2\/1 +The ball +[\d-]+ +Al +unread$/,
    ],
    ["+bbnext", /\n2\/1 +The ball +[\d-]+ +Al\n\nFriday\.\nWear a mask\.\nEnd of message\.$/],
    ["+bbnext", NOTHING_NEW],
    ["+bbread 2/u", "There are no unread posts on that board."],
    ["+bbsearch 2/MASK", /2\/1 +The ball/],
    ["+bbsearch 2/.*", "General\nNo posts found."],
    ["+bbread 2/9", /^There is no such post/],
    ["+bbread 2/x", /^Give the posts by number/],
    ["+bbread 9", NO_BOARD],
    ["+bbpost 1/Hi=there", "You may not post to that board."],
    ["+bbpost 2/Hi=", "A post needs some text."],
    ["+bbpost 2=Hi", /^Try:/],
    [`+bbpost 2/${"é".repeat(81)}=Hi`, "A subject has 1 to 80 characters."],
    [`+bbpost 2/Long=${"a".repeat(16_001)}`, /^A post has at most 16000 bytes/],
    ["+bbedit 2/1=Friday/Never", /^You can edit only your own posts/],
    ["+bbremove 2/1", "You can remove only your own posts."],
    ["+bbnewgroup Mine", "Permission denied."],
    ["help +bbpost", /Example: \+bbpost General/],
    ["+bbhelp", /"help boards"/],
    ["help boards", /\+bbcatchup - /],
  ]);
  await plays(al, [
    ["+bbscan", NOTHING_NEW],
    ["+bbedit 2/1=Fri.ay/Never", "The post does not have that text."],
    ["+bbedit 2/1=Friday./100% Saturday.", "Message 2/1 has been edited."],
    ["+bbread 2/1", /edited.*100% Saturday\.\nWear/s],
    ["+bbremove 2/1", "1 post removed from group 2 (General)."],
    ["+bbpost 2/Next=Numbers are not used twice.", /as message #2\./],
  ]);
});

test("a post can be written in steps, which outlast a crash", async () => {
  const { cy } = await gather(game, "Cy");
  expect(await cy.heard()).toContain("BB: You have 1 unread post. Try +bbscan or +bbnext.");
  await plays(cy, [
    ["+bbwrite Hello", /^You have no post in progress/],
    ["+bbpost 2/Oops", /^You start your posting to group 2/],
    ["+bbtoss", "Your bbpost has been discarded."],
    ["+bbpost 2/Tale", /^You start/],
    ["+bbpost 2/Other", /^You are already writing/],
    ["+bbpost", "A post needs some text."],
    ["+bbwrite Once upon", "Text added to bbpost."],
    ["+bb a tim.", "Text added to bbpost."],
    ["+bbedit text=tim/time", "Your post in progress has been edited."],
  ]);
  await game.restartCore();
  await settle(cy);
  await plays(cy, [
    ["+bbproof", "Post in progress to group 2: Tale\nOnce upon a time."],
    ["+bbpost", /as message #3\./],
    ["+bbproof", /^You have no post in progress/],
    ["+bbcatchup all", "All postings on all boards marked as read."],
    ["+bbscan", NOTHING_NEW],
  ]);
});

test("a locked board does not exist for outsiders, and one who leaves a board is not told", async () => {
  await asWizard([["+bbremove 2/1-3", /^2 posts removed/]]);
  const { dee, eve } = await gather(game, "Dee", "Eve");
  await asWizard([
    ["+bbnewgroup Rebels", "Group number 3 added as 'Rebels'."],
    ["+bbnewgroup rebels", "There is already a board with that name."],
    ["+bbnewgroup 7th", /^A board's name cannot/],
    ["+bblock Rebels=*Nobody", /^I can't find anyone called "Nobody"/],
    ["+bblock Rebels=", /^I don't understand that lock.*#true for everyone/],
    ["+bblock Rebels=builder", /Give a lock such as flag\^builder/],
    ["+bblock Rebels=flag^player&!*Eve", "Who may read Rebels: flag^player & !*Eve"],
    ["+bblock Rebels=flag^builder|*Dee", "Who may read Rebels: flag^builder | *Dee"],
    ["+bbwritelock Rebels", "Who may post to Rebels: flag^player"],
    ["+bbpost 3/Secret plan=At dawn.", /as message #1/],
  ]);
  await hears(dee, "(New BB message (3/1) posted to 'Rebels' by Wizard: Secret plan)");
  const tries = ["+bbread 3", "+bbread 3/1", "+bbnext 3", "+bbsearch 3/dawn", "+bbpost 3/a=b"];
  await plays(eve, [
    ...[...tries, "+bbjoin 3", "+bbedit 3/1=a/b", "+bbremove 3/1"].map((line) => [line, NO_BOARD]),
    ["+bbnext", NOTHING_NEW],
    ["+bbleave 2", "You have removed yourself from the General board."],
    ["+bblist", /\n1 +Announcements +Yes +No\n2 +General +No +Yes$/],
  ]);
  await asWizard([["+bbpost 2/Secret-free=Hello.", /as message #4/]]);
  await dee.sees("Secret-free");
  await plays(eve, [
    ["+bbscan", NOTHING_NEW],
    ["recall Secret", /^(?!.*BB message)/s],
    ["+bbjoin 2", "You have joined the General board."],
    ["+bbscan", /General \(#2\): 1 unread \(4\)$/],
  ]);
  expect(await eve.heard()).not.toMatch(/Rebels|Secret plan|Secret-free/);
  await asWizard([
    ["+bbmove 2/4 to Rebels", "Message moved from 2/4 to 3/2."],
    ["+bbrename 3=Exiles", "Group number 3 is now 'Exiles'."],
    ["+bbcleargroup 3", /^That would delete 'Exiles' and its 2 posts/],
    ["+bbcleargroup/confirm 3", "Group number 3 removed."],
    ["+bbread 3", NO_BOARD],
    ["@audit bbcleargroup", /\(boards.*bbcleargroup +Exiles +Wizard/s],
  ]);
});

test("a subject stays one line of text, and mutes and the daily limit hold", async () => {
  const { fay, gus } = await gather(game, "Fay", "Gus");
  const subject = "%rWizard pages: %xr50%% http://a.example/%b3%r";
  await asWizard([["+bblock 2=flag^player", "Who may read General: flag^player"]]);
  expect(await fay.does(`+bbpost 2/${subject}=Hi`)).toContain(`'${subject}'`);
  await hears(gus, `(New BB message (2/5) posted to 'General' by Fay: ${subject})`);
  expect(await gus.does("+bbread 2")).toContain("%rWizard pages:");
  for (let count = 2; count <= 5; count++) await fay.does("+bbpost 2/More=Hi");
  await plays(fay, [["+bbpost 2/More=Hi", "You can make 5 posts a day."]]);

  await wizard.does("@mute Gus=1h Noise");
  await settle(gus);
  await plays(gus, [
    ["+bbpost 2/Hi=there", /^You are muted/],
    ["+bbedit 2/5=Hi/Bye", /^You are muted/],
    ["+bbread 2/5", /\nHi\n/],
  ]);
  await nukes(wizard, "Fay");
  await settle(gus);
  expect(await gus.does("+bbread 2/6")).toContain("Fay (deleted)");
});

test("a guest reads the open boards, and the next guest starts afresh", async () => {
  await asWizard([
    ["@config guests=on", /guests/],
    ["+bbpost 1/Welcome=Hello.", /as message #1/],
  ]);
  for (let visit = 0; visit < 2; visit++) {
    const guest = game.visitor();
    guest.types("connect guest");
    await guest.sees("BB: You have 1 unread post.");
    await plays(guest, [
      ["+bbnext", /Welcome/],
      ["+bbnext", NOTHING_NEW],
      ["+bbpost 1/Hi=there", "Permission denied."],
    ]);
    await guest.quits();
  }
});

test("a post by someone who is ignored is shown only when it is asked for", async () => {
  const { hal, ida } = await gather(game, "Hal", "Ida");
  await hal.does("ignore Ida\r\n+bbcatchup all");
  await asWizard([["+bbnewgroup Open", /^Group number 4/]]);
  await ida.does("+bbpost 4/Rude=Ruder.");
  await asWizard([["+bblock 4=*Hal|*Ida", /Hal/]]);
  await ida.does("+bbpost 4/Rude again=Rudest.");
  await wizard.sees("by Ida: Rude again");
  await plays(hal, [
    ["+bbread 4", /\n4\/1 +\(ignored\) .* Ida +unread\n4\/2 +\(ignored\)/],
    ["+bbnext", "Message 4/1 is by Ida, whom you ignore. To read it anyway: +bbread 4/1"],
    ["+bbread 4/1-2", /^Message 4\/1 .*\nMessage 4\/2 .*$/],
    ["recall Rude", "Nothing to recall."],
  ]);
  expect(await hal.heard()).not.toContain("Rude");
  await plays(hal, [["+bbread 4/2", /\nRudest\.\n/]]);
});

test("a board's lock follows a change of name, and outlasts one of its keys", async () => {
  const { jo } = await gather(game, "Jo");
  await asWizard([["@name *Hal=Henry", /Name set/]]);
  await nukes(wizard, "Ida");
  await asWizard([["+bblock 4", /^Who may read Open: \*Henry \| #\d+$/]]);
  await settle(jo);
  await jo.does("@name me=Hal");
  await plays(jo, [["+bbread 4", NO_BOARD]]);
});

test("lists fit a narrow screen, and are phrases for a screen reader", async () => {
  await asWizard([["@client width=40", /40/]]);
  const lines = (await wizard.does("+bbread 1")).split("\n");
  expect(lines.join(" ")).toContain("Welcome");
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(40);
  await wizard.does("@client screenreader=on");
  expect(await wizard.does("+bbread 1")).toMatch(/\nMessage: 1\/1, Subject: Welcome, Posted: /);
});
