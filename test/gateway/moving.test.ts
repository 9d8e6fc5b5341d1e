import { expect, test } from "vitest";
import { startRelay } from "../store/relay.ts";
import { sharedGame } from "../support/game.ts";
import { webPlayer, webVisitor } from "../web/support.ts";
import { anotherGateway } from "./support.ts";

const game = sharedGame();

test("a Gateway that was cut off does not take back a session that has moved on", async () => {
  const relay = await startRelay(game.grpcPort);
  const other = await anotherGateway(game, relay.port);
  const before = await webPlayer(other, "Al");
  relay.cut();
  const after = webVisitor(game, "Al");
  after.sends({ type: "resume", session: before.session });
  await after.gets("session");
  await game.restartCore();
  relay.tamperWithAnswer = (_bytes, { near }) => {
    relay.tamperWithAnswer = (bytes) => bytes;
    near.destroy();
    return "";
  };
  relay.heal();

  await Promise.race([before.closes(), after.closes()]);
  expect([before.closure?.reason, after.closure?.reason]).toEqual(["moved", undefined]);
  after.types("say still here");
  await after.sees('You say, "still here"');
});

test("a new Core is told at once what silent players have seen, so that it is not shown again", async () => {
  const other = await anotherGateway(game);
  const { bob, cy } = await other.players("Bob", "Cy");
  await cy.does("say old news");
  await bob.sees("old news");
  await game.restartCore();
  await other.linked();
  await cy.does("");
  await other.gateway.kill();
  await (await game.connect("Cy")).does("say fresh news");

  const heard = await (await game.connect("Bob")).heard();
  expect(heard).toContain("fresh news");
  expect(heard).not.toContain("old news");
});

test("a resume that was given up during an outage does not take the session later", async () => {
  const relay = await startRelay(game.grpcPort);
  const other = await anotherGateway(game, relay.port);
  const { session } = await webPlayer(game, "Di");
  const broken = relay.breakMidMessage("request", 0);
  other.visitor().types("connect Nobody secret");
  await broken;
  relay.cut();
  await other.gateway.sees("Waiting for the Core");

  const abandoned = webVisitor(other, "Di");
  abandoned.sends({ type: "resume", session });
  await abandoned.opened;
  abandoned.socket.close();
  await abandoned.closes();
  const di = webVisitor(game, "Di");
  di.sends({ type: "resume", session });
  await di.gets("session");

  relay.heal();
  await (await other.players("Ed")).ed.does("say linked again");
  await di.sees("linked again");
});
