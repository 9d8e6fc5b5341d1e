import { expect, test } from "vitest";
import { sharedGame } from "../../support/game.ts";
import { gather, hears, plays, settle } from "./support.ts";

const game = sharedGame();

test("mail is sent, listed, read, answered and forwarded", async () => {
  const { al, bob, cy } = await gather(game, "Al", "Bob", "Cy");
  await plays(al, [
    ["@mail", "MAIL: You have no mail."],
    ["@mail/read", "MAIL: You have no unread mail."],
    ["@mail 1", "MAIL: You have no message with that number."],
    ["@mail Bob", "MAIL: Try: @mail <people>=<subject>/<body>"],
    ["@mail Bob=/", "MAIL: The message is empty."],
    ["@mail Bob Zed=Lost/x", `I can't find anyone called "Zed".`],
    ["@mail Bob Cy=Friday/Eight and/or%rnine?", "MAIL: You sent your message to Bob and Cy."],
    ["@mail Bob=See https://a.example/b", "MAIL: You sent your message to Bob."],
  ]);
  await hears(bob, "MAIL: You have a new message (1) from Al.");
  await hears(bob, "MAIL: You have a new message (2) from Al.");
  await plays(bob, [
    [
      "@mail 1",
      /^Message 1\nFrom: Al\nTo: Bob and Cy\nDate: .* UTC\nSubject: Friday\n\nEight and\/or\nnine\?\nEnd of message\.$/,
    ],
    ["@mail", /\n1 +read +Al +Friday .*\n2 +new +Al +See https:\/\/a.example\/b /],
    ["@mail/read", /^Message 2\n/],
    ["@mail/reply 1", "MAIL: Try: @mail/reply <number>=<body>"],
    ["@mail/reply 1=Nine.", "MAIL: You sent your message to Al."],
    ["@mail/replyall 1=Ten.", "MAIL: You sent your message to Al and Cy."],
    ["@mail/forward 2=Cy", "MAIL: You sent your message to Cy."],
  ]);
  await settle(al, cy);
  await plays(al, [["@mail 1", /Subject: Re: Friday\n\nNine\./]]);
  await plays(cy, [["@mail 3", /From: Bob\n.*Subject: Fwd: See.*\n\nFrom: Al\nTo: Bob\n/s]]);
});

test("deleted mail keeps its number, and can be restored until it is purged", async () => {
  const { dee } = await gather(game, "Dee");
  for (const subject of ["one", "two", "three", "four"]) await dee.does(`@mail me=${subject}/x`);
  await plays(dee, [
    ["@mail/delete", "MAIL: Say which messages, as in 3, 1-4 7 or all."],
    ["@mail/delete 9", "MAIL: You have no message with that number."],
    ["@mail/delete 1", "MAIL: 1 message deleted."],
    ["@mail/clear 2-3", "MAIL: 2 messages deleted."],
    ["@mail 2", "MAIL: You have no message with that number."],
    ["@mail/undelete 3", "MAIL: 1 message restored."],
    ["@mail", /Sent\n3 .* three .*\n4 .* four .*$/],
    ["@mail/purge", "MAIL: Mailbox purged."],
    ["@mail/unclear all", "MAIL: You have no message with that number."],
    ["@mail/delete 1", "MAIL: 1 message deleted."],
  ]);
  await dee.quits();
  await plays(await game.connect("Dee"), [["@mail", /Sent\n1 .* four .*$/]]);
});

test("unread mail is announced at login, even after a crash", async () => {
  const { eve, fay } = await gather(game, "Eve", "Fay");
  await fay.quits();
  await eve.does("@mail Fay=Hello/There.");
  await game.restartCore();
  const back = await game.connect("Fay");
  await hears(back, "MAIL: You have 1 unread message.");
  await back.does("@mail 1");
  await back.quits();
  expect(await (await game.connect("Fay")).heard()).not.toContain("MAIL:");
});

test("a mailbox has a limit, and one sender cannot fill it", async () => {
  const { gus, ...senders } = await gather(game, "Gus", "Hal", "Ida", "Jon", "Kit", "Lou");
  const { lou, ...others } = senders;
  const bulky = `@mail Gus=Big/${"x".repeat(60_000)}`;
  for (const sender of Object.values(others)) {
    for (let count = 0; count < 4; count++) expect(await sender.does(bulky)).toContain("You sent");
  }
  expect(await others.hal.does(`@mail Gus=More/${"x".repeat(20_000)}`)).toBe(
    "Gus has too much unread mail from you already.",
  );
  expect(await lou.does(bulky.replace("Gus", "Hal Gus"))).toBe("Gus's mailbox is full.");
  expect(await others.hal.does("@mail")).toBe("MAIL: You have no mail.");
  await gus.quits();
  await (await game.connect("Gus")).sees("MAIL: Your mailbox is nearly full.");
});
