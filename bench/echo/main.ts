import { serve } from "holomush/plugin";

serve({
  async onLoad(host) {
    await host.on("say", ({ actorKind, stream, data }) => {
      if (actorKind === "plugin") return [];
      return [{ stream, type: "say", payload: { message: `Echo: ${data.message}` } }];
    });
  },
});
