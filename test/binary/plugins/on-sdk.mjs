// Uses the TypeScript SDK in the ways that only a binary plugin can.
import { setTimeout as sleep } from "node:timers/promises";
import { serve } from "holomush/plugin";

serve({
  async onLoad(host) {
    const command = (name, handler) => host.command(name, {}, handler);
    await command("unawaited", () => {
      for (const word of ["one", "two", "three"]) host.reply(word);
    });
    await command("bytes", async () => {
      await host.fileWrite("a.bin", Uint8Array.of(0, 255, 10));
      await host.reply((await host.fileRead("a.bin")).toString("hex"));
    });
    await command("later", async ({ character }) => {
      void sleep(50).then(() => host.tellRoom(character.locationId, "From the background."));
    });
    await command("spam", ({ character }) => {
      void sleep(50)
        .then(async () => {
          for (;;) await host.tellRoom(character.locationId, "x".repeat(100_000));
        })
        .catch((error) => host.log("warn", error.message));
    });
    await command("denied", () => host.kvGet("key"));
    await command("die", async ({ character }) => {
      await host.tellRoom(character.locationId, "Never seen.");
      console.error("a private detail");
      process.exit(9);
    });
  },
  onUnload: (host) => host.log("info", "Unloading politely."),
});
