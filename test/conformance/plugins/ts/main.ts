// The conformance plugin, on the TypeScript SDK.
import { AsyncResource } from "node:async_hooks";
import { Declined, type Host, serve } from "holomush/plugin";

type Methods = Record<string, ((...args: unknown[]) => Promise<unknown>) | undefined>;

const outsideAnyHandler = new AsyncResource("background");

function method(host: Host, name: string) {
  const camelCase = name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  return (host as unknown as Methods)[camelCase];
}

function encode(value: unknown): string {
  return JSON.stringify(value).replace(/"\w+":/g, (key) =>
    key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
  );
}

serve({
  onEvent({ data: _, ...event }) {
    if (event.type !== "say" || event.actorKind === "plugin") return;
    return [{ stream: event.stream, type: "emit", payload: { message: `heard ${encode(event)}` } }];
  },

  async onLoad(host) {
    await host.on("pose", async (event) => {
      await host.emit(event.stream, "emit", { message: "never shown" });
      throw new Error(`no posing: ${event.data.message}`);
    });

    await host.command("call", {}, async ({ args }) => {
      for (const [name, ...values] of JSON.parse(args)) {
        const answer = await method(
          host,
          name,
        )?.(...values).then(
          (value) => ({ value: Buffer.isBuffer(value) ? value.toString() : value }),
          (error) =>
            error instanceof Declined ? { declined: error.message } : Promise.reject(error),
        );
        await host.reply(`= ${encode(answer)}`);
      }
    });

    await host.wrap("ooc", { fallback: "refuse" }, ({ args }) => host.proceed(`${args}!`));

    await host.command("haggle", { near: "probe.stall" }, ({ nearId = "" }) => host.reply(nearId));

    await host.command("lacks", {}, ({ args }) =>
      host.reply(`lacks:${args.split(" ").filter((name) => !method(host, name))}`),
    );

    await host.command(
      "Probe",
      {
        help: "Show the call.",
        usage: ["probe <text>"],
        aliases: ["prb"],
        switches: { deep: "Go deeper." },
        speech: true,
      },
      (call) => host.reply(encode(call)),
    );

    await host.command("cheer", { speech: false }, ({ character }) =>
      host.tellRoom(character.locationId, "Hooray!"),
    );

    await host.command("settings", { role: "wizard" }, () => host.reply(encode(host.config)));

    await host.command("crash", {}, async () => {
      await host.kvSet("crashed", "yes");
      throw new Error(`on purpose${"é".repeat(100_000)}`);
    });

    await host.command("print", {}, ({ args }) => console.log(args));

    await host.command("countdown", {}, async ({ character }) => {
      let left = 3;
      const timer = await host.every(0.1, async () => {
        await host.tellRoom(character.locationId, `tick ${left--}`);
        if (left > 0) return;
        await host.cancel(timer);
        await host.after(0.3, () => host.tellRoom(character.locationId, "liftoff"));
      });
    });

    await host.schedule("new-year", "@yearly", ({ name, due }) => host.kvSet(name, `${due}`));

    await host.onAnswer("echo", ({ args, state = "" }) =>
      host.reply(`${args} ${JSON.parse(state).n}`),
    );

    await host.provide("halve", async ({ plugin, args }) => {
      const { n } = JSON.parse(args);
      await host.kvSet("caller", plugin);
      if (n % 2 === 1) await host.refuse("Odd.");
      return { half: n / 2 };
    });

    await host.onHttpResponse("got", ({ status, headers, body, state }) =>
      host.kvSet("got", `${status} ${headers.sky} ${body} ${JSON.parse(state).n}`),
    );

    await host.command("background", {}, async () => {
      await outsideAnyHandler.runInAsyncScope(() => host.kvSet("background", "kept"));
      await host.refuse("Undone.");
    });
  },

  onUnload: (host) => host.kvSet("unloaded", "yes"),
});
