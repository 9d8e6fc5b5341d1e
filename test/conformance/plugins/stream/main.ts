// Repeats what is said. Some words make it count or misbehave. See event-stream.test.ts.
import { serve } from "holomush/plugin";

serve({
  async onLoad(host) {
    // Background work, which belongs to no handler. It writes once, when it is prompted.
    let prompt = (): void => {};
    const written = new Promise<void>((resolve) => {
      prompt = resolve;
    }).then(() => host.kvSet("n", "100"));

    await host.on("say", async ({ actorKind, stream, data }) => {
      if (actorKind === "plugin") return [];
      let message = String(data.message);
      if (message === "hang") for (;;);
      if (message === "crash") process.exit(3);
      if (message === "huge") message = "x".repeat(5_000_000);
      if (message === "count" || message === "race" || message === "fail") {
        const count = String(Number((await host.kvGet("n")) ?? 0) + 1);
        if (message === "race") {
          prompt();
          await written;
        }
        await host.kvSet("n", count);
        if (message === "fail") throw new Error("on purpose");
        message = count;
      }
      return [{ stream, type: "say", payload: { message } }];
    });
  },
});
