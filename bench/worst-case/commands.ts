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

/** These cost as much as the history that they read, whatever the line, and others play between pages. */
const READS_HISTORY =
  /^(?:recall|report|@channel\/recall|pub .*last|scene\/(?:log|html|read)|\+repose)/;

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
  const trial = (options: Trial): Promise<Verdict> => judgeLine(stage, makeText, options);
  try {
    for (const form of AT_LOGIN) yield trial({ form, typist: visitor, hashes: true });
    for (const form of NOT_COMMANDS) yield trial({ form });
    for (const [index, command] of commands.entries()) {
      // A thing holds only so much text, so each command gets its own.
      await wizard.types(`@create Thing${index}x`);
      for (const form of costlyForms(command, fillersFor(`Thing${index}x`))) {
        yield trial({ form, hashes: command.secret });
      }
    }
    for (const [setUp, form] of STORED) yield trial({ form, setUp });
    const ordinary = commands.flatMap((command) =>
      ordinaryForms(command, fillersFor("Box")).map((form) => ({ form, hashes: command.secret })),
    );
    const lateness = ({ form }: Trial): number => Number(DESTRUCTIVE.test(form));
    for (const options of ordinary.sort((a, b) => lateness(a) - lateness(b))) yield trial(options);
  } finally {
    await stage.stop();
  }
}

interface Trial {
  readonly form: string;
  /** Default: the wizard. */
  readonly typist?: Typist;
  /** Lines to type first, which are not measured. */
  readonly setUp?: string;
  /** It may hash a password, which is costly on purpose and done on another thread. */
  readonly hashes?: boolean | undefined;
}

/** For a line that works in the background, what counts is the CPU time that others have to wait. */
function judgeLine(stage: Stage, makeText: TextMaker, trial: Trial): Promise<Verdict> {
  const { meter } = stage;
  const { form, typist = stage.wizard, setUp = "", hashes } = trial;
  const scales = (form + setUp).includes(TEXT);
  const inBackground = hashes || READS_HISTORY.test(form);
  const name = [
    form.replace(/P0 P1 [P\d ]*\d/, "<20 people>"),
    inBackground && "(longest stall)",
    setUp && `after ${setUp.replaceAll("\n", "; ")}`,
  ];
  return judge(name.filter(Boolean).join(" "), scales, async (bytes) => {
    const text = scales ? makeText(bytes) : "";
    await stage.regroup();
    if (setUp || !typist.isConnected) await typist.types(setUp.replaceAll(TEXT, () => text));
    await meter.idle();
    const work = (): Promise<void> => typist.types(form.replace(TEXT, () => text));
    return inBackground ? meter.measureStall(work, stage.probe) : meter.measure(work);
  });
}
