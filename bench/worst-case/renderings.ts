// Every way to show a reply, in this process. A reply goes to one client, which may be of any kind.
import { Output } from "../../src/gateway/output.ts";
import { render } from "../../src/gateway/telnet/render/render.ts";
import { outputMessage } from "../../src/gateway/websocket/render.ts";
import { type Block, heading, table, text } from "../../src/protocol/blocks.ts";
import { expandCodes } from "../../src/protocol/markup.ts";
import { CHARSETS, COLOUR_DEPTHS, MAX_WIDTH, MIN_WIDTH } from "../../src/protocol/preferences.ts";
import type { TextMaker } from "./texts.ts";
import { judge, type Verdict } from "./verdicts.ts";

const BLOCKS: Readonly<Record<string, (styled: string) => Block>> = {
  text,
  heading,
  table: (styled) => table(["Name", "Text"], [["Al", styled]]),
};

const RENDERINGS = new Map<string, (output: Output) => string>([
  ["web", (output) => JSON.stringify(outputMessage(output))],
]);
for (const colour of COLOUR_DEPTHS) {
  for (const charset of CHARSETS) {
    for (const width of [MIN_WIDTH, 80, MAX_WIDTH]) {
      for (const screenReader of [false, true]) {
        RENDERINGS.set(
          `${charset}, colour ${colour}, width ${width}${screenReader ? ", screen reader" : ""}`,
          (output) => render(output, { colour, charset, width, screenReader }),
        );
      }
    }
  }
}

export async function* tryRenderings(makeText: TextMaker): AsyncGenerator<Verdict> {
  for (const [kind, block] of Object.entries(BLOCKS)) {
    for (const [name, show] of RENDERINGS) {
      yield judge(`${kind} in ${name}`, true, async (bytes) => {
        const output = new Output([block(expandCodes(makeText(bytes)))]);
        const before = process.cpuUsage();
        Buffer.byteLength(show(output));
        const { user, system } = process.cpuUsage(before);
        return { rendering: (user + system) / 1000 };
      });
    }
  }
}
