import { type Host, serve } from "holomush/plugin";
import { describeEvent } from "../../../src/protocol/describe-event.ts";
import { plainText } from "../../../src/protocol/markup.ts";
import { Endpoint } from "./endpoint.ts";
import { Outbox } from "./outbox.ts";
import { parseTarget } from "./target.ts";

const SEND_EVERY_SECONDS = 0.25;
const BYSTANDER = { isActor: false, nospoof: false };

serve({
  async onLoad(host) {
    const { targets, events } = host.config as { targets: string[]; events: string[] };
    const keys = await storedKeys(host);
    const endpoints = new Map<string, Endpoint>();
    const outboxes = [...new Set(targets)].map((line) => {
      const target = parseTarget(line, targets.indexOf(line));
      const endpoint = endpoints.get(target.url) ?? new Endpoint(target.url);
      endpoints.set(target.url, endpoint);
      return new Outbox(target, endpoint, host, keys);
    });

    for (const type of new Set(events)) {
      await host.on(type, async (event) => {
        const shown = describeEvent({ ...event, seq: 0, timeMs: event.timestamp }, BYSTANDER);
        const text = plainText(shown ?? "");
        for (const outbox of outboxes) {
          if (outbox.target.wants(event.stream)) await outbox.add(event, text);
        }
      });
    }
    // Neither timer waits for its work, which may take far longer than a handler may.
    await host.every(SEND_EVERY_SECONDS, () => {
      for (const outbox of outboxes) void outbox.send();
    });
    const orphans = keys.filter((key) => !outboxes.some((outbox) => outbox.owns(key)));
    await host.after(0, () => void remove(host, orphans));
  },
});

async function storedKeys(host: Host): Promise<string[]> {
  const keys: string[] = [];
  for (let page = await host.kvList(); page.length > 0; page = await host.kvList("", page.at(-1))) {
    keys.push(...page);
  }
  return keys;
}

async function remove(host: Host, keys: readonly string[]): Promise<void> {
  for (const key of keys) await host.kvDelete(key);
}
