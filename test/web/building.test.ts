import { expect, test } from "vitest";
import { commandsIn } from "../../web/state/script.ts";
import { startGame } from "../support/game.ts";
import { sharedBrowser } from "./browser.ts";

const open = sharedBrowser();

test("a pasted @decompile builds a copy", async () => {
  const ann = await (await open(await startGame())).creates("Ann");
  await ann.types("@create Box\n\n&COLOR Box=red  and gold\n@decompile Box");
  await ann.sees("@clearlast");
  const [script] = await ann.lines(/^@clearlast/);
  await ann.types(`${script}\n@name #last=Copy`);
  await ann.types("ex Copy/color");
  await ann.sees("COLOR: red and gold");
});

test.each(["@mail Bob=Try this/\n@destroy Box", "&POEM me=Roses\nare red", ":waves.\n@home"])(
  "%j stays one command",
  (text) => expect(commandsIn(text)).toEqual([text]),
);
