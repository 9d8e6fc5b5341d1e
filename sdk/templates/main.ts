import { serve } from "holomush/plugin";

serve({
  async onLoad(host) {
    await host.command("COMMAND", { help: "Count one more." }, async ({ character }) => {
      const count = Number((await host.kvGet("count")) ?? 0) + 1;
      await host.kvSet("count", String(count));
      await host.tellRoom(character.locationId, `${character.name} makes it ${count}.`);
    });
  },
});
