import { join } from "node:path";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { CoreConnection } from "../../src/gateway/link/connection.ts";
import { GATEWAY_SETTINGS } from "../../src/platform/settings/index.ts";
import { newGame } from "../support/game.ts";

test("a crowd's logins reach the Core a few at a time, and hold up no other kind of call", async () => {
  const game = newGame();
  await game.choosePorts();
  await game.startCore();
  const settings = GATEWAY_SETTINGS.parse({ core_addr: `127.0.0.1:${game.grpcPort}` });
  const connection = new CoreConnection(
    join(game.home, "certs"),
    settings,
    pino({ level: "silent" }),
  );
  onTestFinished(() => connection.close());

  const seen = { sent: 0, answered: 0, mostAtOnce: 0 };
  const logIn = (username, signal = new AbortController().signal) =>
    connection.call(
      "Authenticate",
      ({ core }, metadata, options, callback) => {
        seen.mostAtOnce = Math.max(seen.mostAtOnce, ++seen.sent - seen.answered);
        return core.authenticate(
          { username, password: "wrong" },
          metadata,
          options,
          (...answer) => {
            seen.answered++;
            callback(...answer);
          },
        );
      },
      signal,
    );
  const logins = Array.from({ length: 30 }, (_, index) => logIn(`Stranger${index}`));
  const impatient = new AbortController();
  const abandoned = expect(logIn("Gone", impatient.signal)).rejects.toThrow("aborted");
  impatient.abort();

  await connection.call(
    "RenewCertificate",
    ({ gateway }, ...rest) => gateway.renewCertificate({}, ...rest),
    new AbortController().signal,
  );
  expect(seen.sent).toBeLessThan(30);
  await Promise.all([...logins, abandoned]);
  expect(seen).toEqual({ sent: 30, answered: 30, mostAtOnce: 8 });
});
