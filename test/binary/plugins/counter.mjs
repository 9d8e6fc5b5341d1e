// Reads and then writes, while others do the same.
import { serve } from "holomush/plugin";

const add = (text, amount) => String(Number(text ?? 0) + amount);

serve({
  async onLoad(host) {
    await host.on("say", async ({ actorKind, actorId, data }) => {
      if (actorKind !== "character" || !data.message.startsWith("count")) return;
      await host.setAttribute("#0", "N", add(await host.getAttribute("#0", "N"), 1));
      if (data.message === "count 9") await host.tell(actorId, "three is done");
    });

    // Background work, which belongs to no handler. It writes once, when it is prompted.
    let prompt;
    const written = new Promise((resolve) => {
      prompt = resolve;
    }).then(() => host.kvSet("n", "10"));
    await host.command("race", {}, async () => {
      const sum = add(await host.kvGet("n"), 1);
      prompt();
      await written;
      await host.kvSet("n", sum);
      await host.reply(sum);
    });
  },
});
