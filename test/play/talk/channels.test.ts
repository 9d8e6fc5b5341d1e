import { expect, test } from "vitest";
import { sharedGame } from "../../support/game.ts";
import { gather, hears, plays, recalled, settle } from "./support.ts";

const game = sharedGame();

test("new characters are on Public, and use it as on PennMUSH", async () => {
  const { al, bob } = await gather(game, "Al", "Bob");
  for (const [line, shown] of [
    ["+pub hi", '<Public> Al says, "hi"'],
    ["+PUBLIC :waves.", "<Public> Al waves."],
    ["+p ;'s a=b.", "<Public> Al's a=b."],
    ["@chat pub=there", '<Public> Al says, "there"'],
  ]) {
    expect(await al.does(line)).toBe(shown);
    await hears(bob, shown);
  }
  await plays(bob, [
    ["@channel/list", /^Name +Members +Status +Description\nPublic +3 +On +Talk for everyone\.$/],
    ["@channel/list zz", "CHAT: No channels found."],
    ["@chan/who pub", "Members of channel <Public> are:\nAl, Bob"],
    ["@channel/on pub", "CHAT: You are already on channel <Public>."],
    ["@channel/on nope", "CHAT: I don't recognize that channel."],
    ["@channel/on", "CHAT: Which channel?"],
    ["+nope hi", /^Huh\?/],
    ["@chat pub=", "CHAT: Say what?"],
    ["@channel/gag pub=maybe", "CHAT: Say yes or no."],
    ["@channel/gag pub", "CHAT: You will no longer hear messages on channel <Public>."],
    ["+pub deaf", /^CHAT: You are not listening to <Public>/],
  ]);
  await al.does("+pub while gagged");
  await plays(bob, [
    ["@channel/ungag", "CHAT: You will now hear messages on your channels."],
    ["@channel/off pub", "CHAT: You leave channel <Public>."],
    ["@channel/off pub", "CHAT: You are not on channel <Public>."],
    ["+public hi", "CHAT: You are not on channel <Public>."],
  ]);
  await hears(al, "<Public> Bob has left this channel.");
  await al.does("+pub while off");
  expect(await bob.does("@channel/on pub")).toBe("CHAT: You join channel <Public>.");
  await hears(al, "<Public> Bob has joined this channel.");
  await al.does("+pub welcome");
  expect(await bob.heard()).not.toContain("while");
  expect(await recalled(bob, "@channel/recall pub=2")).toEqual([
    '<Public> Al says, "there"',
    '<Public> Al says, "welcome"',
  ]);
  await Promise.all([al.quits(), bob.quits()]);
});

test("TinyMUX's aliases work on the same channels", async () => {
  const { cy, dee } = await gather(game, "Cy", "Dee");
  await plays(cy, [
    ["pub hi", /^Huh\?/],
    ["addcom pub", "Try: addcom <alias>=<channel>"],
    ["addcom a b=Public", "An alias has up to 15 letters and digits."],
    ["addcom say=Public", '"say" is a command.'],
    ["addcom pub=Public", "Channel Public added with alias pub."],
    ["addcom pub=Public", "You are already using that alias."],
    [
      "addcom p=Public",
      'Channel Public added with alias p.\n"p" now speaks on that channel, so type "page" in full.',
    ],
    ["PUB hi", '<Public> Cy says, "hi"'],
    ["p :waves.", "<Public> Cy waves."],
    ["p Dee=A secret.", /^Not sent: "p" speaks on a channel, and that looks private\. Type "page"/],
    ["P “Dee”, Nobody = A secret.", /^Not sent/],
    ["p see http://a.example/?b=c", '<Public> Cy says, "see http://a.example/?b=c"'],
    ["pub Dee=Right.", '<Public> Cy says, "Dee=Right."'],
    ["pub on we go", '<Public> Cy says, "on we go"'],
    ["pub who", "Members of channel <Public> are:\nCy, Dee"],
    ["pub last 1", /\] <Public> Cy says, "on we go"\nEnd of recall\.$/],
    ["pub off", "CHAT: You will no longer hear messages on channel <Public>."],
    ["comlist", /\npub p +Public +Gagged\n-- End of comlist --$/],
    ["pub on", "CHAT: You are listening to channel <Public>."],
    ["allcom", /^Try: allcom/],
    ["allcom off", /no longer hear/],
    ["allcom on", /now hear/],
    ["@clist", /\nPublic +\d+ +On/],
    ["@cwho pub", /Cy, Dee$/],
    ["delcom zz", "Unable to find that alias."],
    ["delcom p", "Alias p deleted."],
    ["delcom pub", "Alias pub deleted.\nCHAT: You leave channel <Public>."],
  ]);
  await hears(dee, '<Public> Cy says, "hi"');
  for (const alias of "abcde") await cy.does(`addcom ${alias}=Public`);
  expect(await cy.does("addcom f=Public")).toContain("at most 5 of your aliases");
});

test("owners make, lock and delete channels", async () => {
  const wizard = await game.wizard();
  const { eve, fay } = await gather(game, "Eve", "Fay");
  await settle(wizard);
  await plays(wizard, [
    ["@channel/add Plots", "CHAT: Channel <Plots> created."],
    ["@ccreate PLOTS", "CHAT: That name is taken."],
    ["@channel/add ooc", "CHAT: That name is taken."],
    ["@channel/add a:b", /^CHAT: A channel's name starts with a letter/],
    ["@channel/add Staff=wizard", /^CHAT: Give only a name/],
    ["+p hi", "CHAT: Which channel do you mean: Plots or Public?"],
    ["@channel/describe pl=Schemes.", "CHAT: Channel <Plots> description set."],
    [`@channel/describe pl=${"x".repeat(201)}`, /at most 200/],
    ["@clock pl=*Eve &", /^I don't understand that lock/],
    ["@clock pl", "CHAT: The join lock on <Plots> is open."],
  ]);
  for (const line of [
    "@channel/add Mine",
    "@channel/delete Plots",
    "@clock Plots=me",
    "@cboot Plots=Wizard",
  ]) {
    expect(await eve.does(line), line).toBe("Permission denied.");
  }
  await eve.does("@channel/on Plots");
  await fay.does("@channel/on Plots");
  await settle(wizard);
  await plays(wizard, [
    ["@clock/join pl=*Eve", "CHAT: The join lock on <Plots> is *Eve."],
    ["@clock/speak pl=flag^wizard", "CHAT: The speak lock on <Plots> is flag^wizard."],
    ["+pl the secret", '<Plots> Wizard says, "the secret"'],
  ]);
  await hears(eve, '<Plots> Wizard says, "the secret"');
  expect(await eve.does("+pl me too")).toBe("CHAT: You may not speak on <Plots>.");
  await fay.quits();
  const fayAgain = await game.connect("Fay");
  await wizard.does("+pl another secret");
  await plays(fayAgain, [
    ["@channel/on Plots", "CHAT: You may not join <Plots>."],
    ["@channel/who Plots", "CHAT: You may not see who is on <Plots>."],
    ["@channel/list pl", /Plots +3 +Locked +Schemes\.$/],
    ["@channel/recall Plots=secret", "Nothing to recall."],
  ]);
  await plays(wizard, [
    ["@clock/speak pl=", "CHAT: The speak lock on <Plots> is open."],
    ["@channel/boot pl", "CHAT: Boot whom?"],
    ["@channel/boot pl=Fay", "CHAT: You remove Fay from channel <Plots>."],
    ["@channel/boot pl=Fay", "CHAT: Fay is not on channel <Plots>."],
    ["@channel/delete pl", "CHAT: To delete <Plots>, give its full name."],
    ["@cdestroy Plots", "CHAT: Channel <Plots> deleted."],
  ]);
  await hears(fayAgain, "CHAT: Wizard has removed you from channel <Plots>.");
  await hears(eve, "<Plots> Wizard has deleted this channel.");
  await wizard.does("@channel/add Plots");
  await wizard.does("+pl a new secret");
  expect(await recalled(eve, "recall/channel Plots=secret")).toHaveLength(2);
  expect(await fayAgain.heard()).not.toContain("secret");
});

test("someone who stops passing a channel's lock stops hearing it at once", async () => {
  const wizard = await game.wizard();
  const { ida } = await gather(game, "Ida");
  for (const line of ["@role Ida=builder", "@channel/add Staff", "@clock Staff=flag^builder"]) {
    await wizard.does(line);
  }
  await ida.does("@channel/on Staff");
  await wizard.does("+staff welcome");
  await hears(ida, '<Staff> Wizard says, "welcome"');
  await wizard.does("@role Ida=player");
  await wizard.does("+staff good riddance");
  expect(await ida.heard()).not.toContain("riddance");
  expect(await ida.does("recall riddance")).toBe("Nothing to recall.");
});

test("a character can be on only so many channels", async () => {
  const wizard = await game.wizard();
  for (let count = 0; count < 64; count++) wizard.types(`@channel/add C${count}`);
  await hears(wizard, "CHAT: You can be on at most 64 channels.");
});

test("channels, aliases and gags outlast a login and a restart", async () => {
  const { gus, hal } = await gather(game, "Gus", "Hal");
  await gus.does("addcom pub=Public");
  await hal.does("@channel/gag Public");
  await gus.quits();
  await game.restartCore();
  const back = await game.connect("Gus");
  expect(await back.does("pub back")).toBe('<Public> Gus says, "back"');
  expect(await hal.heard()).not.toContain('"back"');
  expect(await back.does("page ha=hi")).toBe("You paged Hal with 'hi'");
});
