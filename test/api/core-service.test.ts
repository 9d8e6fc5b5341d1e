import { status } from "@grpc/grpc-js";
import { beforeAll, describe, expect, test } from "vitest";
import { apiClient } from "../support/api-client.ts";
import { passwordOf, sharedGame } from "../support/game.ts";

const ULID = /^[0-9A-HJKMNP-TV-Z]{26}$/;
const UNAUTHENTICATED = { code: status.UNAUTHENTICATED };
const meta = { request_id: "01JFAKEREQUEST0000000000AB", timestamp: { seconds: 1 } };

const game = sharedGame();
beforeAll(async () => {
  for (const player of Object.values(await game.players("Al", "Bob", "Cy"))) await player.quits();
});

function expectEcho(response) {
  expect(response.meta.request_id).toBe(meta.request_id);
  expect(response.meta.timestamp.seconds).toBeGreaterThan(1_700_000_000);
}

describe("Authenticate", () => {
  test("starts a session", async () => {
    const response = await apiClient(game).authenticate({
      meta,
      username: "al",
      password: passwordOf("Al"),
    });
    expect(response).toMatchObject({ success: true, character_name: "Al", error: "" });
    expect(response.session_id).toMatch(ULID);
    expect(response.character_id).toMatch(ULID);
    expectEcho(response);
  });

  test("gives an unknown name and a wrong password the same answer", async () => {
    const api = apiClient(game);
    const { meta: _, ...unknown } = await api.authenticate({ username: "Nobody", password: "x" });
    const wrong = await api.authenticate({ meta, username: "Al", password: "x" });
    expect(wrong).toMatchObject({ success: false, error: "Invalid credentials", session_id: "" });
    expect(wrong).toMatchObject(unknown);
    expectEcho(wrong);
  });

  test.each(["Cy", "Nobody Else"])(
    "locks %s for one address after ten wrong passwords",
    async (username) => {
      const api = apiClient(game);
      const guess = (password, address) => api.authenticate({ username, password, address });
      const answers = await Promise.all(
        Array.from({ length: 14 }, () => guess("wrong", "192.0.2.1")),
      );
      expect(answers.filter(({ error }) => error === "Invalid credentials")).toHaveLength(10);
      expect(await guess(passwordOf(username), "192.0.2.1")).toMatchObject({
        success: false,
        error: "Account locked",
      });
      expect((await guess(passwordOf(username), "192.0.2.2")).error).toBe(
        username === "Cy" ? "" : "Invalid credentials",
      );
    },
  );

  test("gives a retry the same session, and only with the password", async () => {
    const api = apiClient(game);
    const request = { username: "Al", password: passwordOf("Al"), retry_key: "once" };
    const first = await api.authenticate(request);
    expect((await api.authenticate(request)).session_id).toBe(first.session_id);
    expect((await api.authenticate({ ...request, password: "x" })).session_id).toBe("");
  });

  test("does not give out another account's character", async () => {
    const request = { username: "Al", password: passwordOf("Al"), character: "Wizard" };
    expect((await apiClient(game).authenticate(request)).error).toBe("Invalid credentials");
  });
});

describe("HandleCommand", () => {
  test("answers in plain text", async () => {
    const api = apiClient(game);
    const { session_id } = await api.play("Al");
    const response = await api.handleCommand({
      meta,
      session_id,
      command: "think %xrred%xn%rnext",
    });
    expect(response).toMatchObject({ success: true, output: "red\nnext", error: "" });
    expectEcho(response);
  });

  test.each([
    ["xyzzy", "Unknown command"],
    ["@dig Cellar", "Permission denied"],
    ["say", "Say what?"],
    [`say ${"x".repeat(65_536)}`, "That line is too long: the limit is 64 KiB."],
  ])("refuses line %#", async (command, error) => {
    const al = await apiClient(game).play("Al");
    expect(await al.does(command)).toMatchObject({ success: false, error });
  });

  test("quit ends the session and its subscription", async () => {
    const al = await apiClient(game).play("Al");
    const feed = await al.subscribe();
    expect(await al.does("quit")).toMatchObject({ success: true, output: "Goodbye." });
    await feed.closes();
    await expect(al.does("look")).rejects.toMatchObject(UNAUTHENTICATED);
  });
});

describe("Subscribe", () => {
  test("streams speech with the fields of the API", async () => {
    const api = apiClient(game);
    const [al, bob] = [await api.play("Al"), await api.play("Bob")];
    const feed = await bob.subscribe();
    await al.does("say héllo 世界");
    await al.does("pose waves.");
    await feed.sees('say {"message":"héllo 世界","character_name":"Al"}');
    await feed.sees("pose");

    const [say, pose] = feed.events.filter(({ type }) => type === "say" || type === "pose");
    expect(say).toMatchObject({ actor_type: "character", actor_id: al.character_id });
    expect(say.stream).toMatch(/^location:\w{26}$/);
    expect(say.timestamp.seconds).toBeGreaterThan(1_700_000_000);
    expect(pose.data).toEqual({ message: "waves.", action: "waves.", character_name: "Al" });
    expect(say.id).toMatch(ULID);
    expect(pose.id > say.id).toBe(true);
  });

  test("follows a character as it moves, and tells nothing of where it is not", async () => {
    const api = apiClient(game);
    const [wizard, al] = [await api.play("Wizard"), await api.play("Al")];
    const [here] = (await wizard.does("look")).output.split("\n");
    await wizard.does("@dig Vault=Hatch,Ladder");
    const [own, eavesdropping] = [
      await wizard.subscribe(),
      await al.subscribe({ streams: ["location:*"] }),
    ];

    expect((await wizard.does("hatch")).output).toMatch(/^Vault/);
    await wizard.does("say a secret");
    await wizard.does("ladder");
    await own.sees("a secret");
    await eavesdropping.sees("arrive");

    const [leave, move, arrive] = own.events;
    expect([leave.type, move.type, arrive.type]).toEqual(["leave", "move", "arrive"]);
    expect(leave.data).toEqual({ character_name: "Wizard", to: "Vault", to_id: move.data.to_id });
    expect(arrive.data).toEqual({
      character_name: "Wizard",
      from: here,
      from_id: move.data.from_id,
    });
    expect(move.data).toMatchObject({
      entity_type: "character",
      entity_id: wizard.character_id,
      exit_name: "Hatch",
    });
    expect(eavesdropping.lines.join()).not.toContain("a secret");
  });

  test("ends with the Core, and resumes from an event id with no gap", async () => {
    const before = await apiClient(game).play("Al");
    const feed = await before.subscribe();
    await before.does("say one");
    await feed.sees("one");
    await game.restartCore();
    await feed.closes();

    const api = apiClient(game);
    const { session_id } = before;
    await api.handleCommand({ session_id, command: "say two" });
    const resumed = await api.subscribe({ session_id, after_event_id: feed.events.at(-1).id });
    await api.handleCommand({ session_id, command: "say three" });
    await resumed.sees("three");
    expect(resumed.events.map(({ data }) => data.message)).toEqual(["two", "three"]);
  });

  test("refuses a character more than 256 at once", async () => {
    const cy = await apiClient(game).play("Cy");
    await Promise.all(Array.from({ length: 256 }, () => cy.subscribe()));
    await expect(cy.subscribe()).rejects.toMatchObject({ code: status.RESOURCE_EXHAUSTED });
    await cy.does("quit");
  });

  test("gives a subscriber that stopped reading every event, once it reads again", async () => {
    const al = await apiClient(game).play("Al");
    const feed = await (await apiClient(game).play("Bob")).subscribe();
    feed.stream.pause();
    const sent = Array.from({ length: 1500 }, (_, number) => `${number} ${"x".repeat(500)}`);
    for (let at = 0; at < sent.length; at += 50) {
      await Promise.all(sent.slice(at, at + 50).map((message) => al.does(`say ${message}`)));
    }
    feed.stream.resume();
    await feed.sees(sent.at(-1));
    expect(
      feed.events.filter(({ type }) => type === "say").map(({ data }) => data.message),
    ).toEqual(sent);
  });

  test("refuses an event id that is not one", async () => {
    const al = await apiClient(game).play("Al");
    for (const after_event_id of ["yesterday", al.session_id]) {
      await expect(al.subscribe({ after_event_id })).rejects.toMatchObject({
        code: status.INVALID_ARGUMENT,
      });
    }
  });
});

test("Disconnect ends a session, and every call then says UNAUTHENTICATED", async () => {
  const api = apiClient(game);
  const ended = (await api.play("Al")).session_id;
  const response = await api.disconnect({ meta, session_id: ended });
  expect(response.success).toBe(true);
  expectEcho(response);
  for (const session_id of [ended, "", "01JNOSUCHSESSION0000000000"]) {
    await expect(api.handleCommand({ session_id, command: "look" })).rejects.toMatchObject(
      UNAUTHENTICATED,
    );
    await expect(api.subscribe({ session_id })).rejects.toMatchObject(UNAUTHENTICATED);
    await expect(api.disconnect({ session_id })).rejects.toMatchObject(UNAUTHENTICATED);
  }
});
