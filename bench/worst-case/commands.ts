// Every command, typed into a real game.
import type { Declaration } from "../../src/core/game/commands/declaration.ts";
import { costlyForms, ordinaryForms, TEXT } from "./forms.ts";
import { fillersFor, type Stage, setStage } from "./stage.ts";
import type { TextMaker } from "./texts.ts";
import type { Typist } from "./typist.ts";
import { judge, type Verdict } from "./verdicts.ts";

const AT_LOGIN = [TEXT, `connect ${TEXT} secret`, `connect "${TEXT}`, `create ${TEXT} secret`];
const NOT_COMMANDS = [TEXT, `look/${TEXT}`];

/** Ordinary lines that meet text which earlier lines stored: what is stored, and then the line. */
const STORED: readonly (readonly [string, string])[] = [
  [`@desc Box=${TEXT}`, "look Box"],
  [`@desc Box=${TEXT}\n&NOTE Box=${TEXT}`, "examine Box"],
  [`@desc here=${TEXT}\nOut`, "Back"],
  [`@desc Box=\n&NOTE Box\n@success Box=${TEXT}\n@osuccess Box=${TEXT}\ndrop Box`, "get Box"],
  [`&A me=${TEXT}\n@lock Box=${Array(100).fill("A:*aab*").join("|")}\ndrop Box`, "get Box"],
];

/** These go last, so that the others still have something to read. */
const DESTRUCTIVE =
  /^\S*(?:cancel|clear|del|destroy|end|forget|leave|nuke|off|purge|quit|remove|wipe)/;

/**
 * Tries one kind of text in a new game: in each slot of each command, and then each command with
 * ordinary arguments, which has all that text in its history, mail and boards.
 */
export async function* tryCommands(
  commands: readonly Declaration[],
  makeText: TextMaker,
): AsyncGenerator<Verdict> {
  const stage = await setStage();
  const { wizard, visitor } = stage;
  const trial = trialOn(stage, makeText);
  try {
    for (const form of AT_LOGIN) yield trial(visitor, form);
    for (const form of NOT_COMMANDS) yield trial(wizard, form);
    for (const [index, command] of commands.entries()) {
      // A thing holds only so much text, so each command gets its own.
      await wizard.types(`@create Thing${index}x`);
      for (const form of costlyForms(command, fillersFor(`Thing${index}x`))) {
        yield trial(wizard, form);
      }
    }
    for (const [setUp, form] of STORED) yield trial(wizard, form, setUp);
    const forms = commands.flatMap((command) => ordinaryForms(command, fillersFor("Box")));
    const lateness = (form: string): number => Number(DESTRUCTIVE.test(form));
    for (const form of forms.sort((a, b) => lateness(a) - lateness(b))) yield trial(wizard, form);
  } finally {
    await stage.stop();
  }
}

function trialOn({ meter, regroup }: Stage, makeText: TextMaker) {
  return (typist: Typist, form: string, setUp = ""): Promise<Verdict> => {
    const what = setUp ? `${form}, after ${setUp.replaceAll("\n", "; ")}` : form;
    return judge(
      what.replace(/P0 P1 [P\d ]*\d/, "<20 people>"),
      what.includes(TEXT),
      async (bytes) => {
        const text = what.includes(TEXT) ? makeText(bytes) : "";
        await regroup();
        if (setUp || !typist.isConnected) await typist.types(setUp.replaceAll(TEXT, () => text));
        await meter.idle();
        return meter.measure(() => typist.types(form.replace(TEXT, () => text)));
      },
    );
  };
}
