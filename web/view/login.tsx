import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Client } from "../state/client.ts";
import { IconButton } from "./icons.tsx";
import { Rich } from "./rich.tsx";

export function Login({ client }: { client: Client }): JSX.Element {
  const game = client.status?.game;
  const [wantsNew, setWantsNew] = useState(false);
  const [isRevealed, setRevealed] = useState(false);
  const isNew = wantsNew && game?.canCreate !== false;
  const isBusy = client.phase === "logging in";
  const isAway = client.status && client.status.state !== "ready";

  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const fields = new FormData(event.target as HTMLFormElement);
    const name = String(fields.get("name")).trim();
    const password = String(fields.get("password")).trim();
    client.logIn({ type: isNew ? "create" : "connect", name, password });
  };

  return (
    <main class="login">
      <img src="icon.svg" alt="" width="48" height="48" />
      <h1>{game?.name ?? "Welcome"}</h1>
      {game && (
        <div class="welcome prose">
          <Rich value={game.welcome} />
        </div>
      )}
      <form onSubmit={submit}>
        {game?.canCreate !== false && (
          <div class="choices">
            <button type="button" aria-pressed={!isNew} onClick={() => setWantsNew(false)}>
              I have a character
            </button>
            <button type="button" aria-pressed={isNew} onClick={() => setWantsNew(true)}>
              I am new
            </button>
          </div>
        )}
        <label>
          Character name
          <input name="name" required autocomplete="username" spellcheck={false} />
        </label>
        <div class="password">
          <label>
            Password
            <input
              name="password"
              {...(isRevealed ? { type: "text" } : { type: "password" })}
              required
              autocapitalize="off"
              spellcheck={false}
              autocomplete={isNew ? "new-password" : "current-password"}
            />
          </label>
          <IconButton
            icon="reveal"
            label="Show what I type"
            aria-pressed={isRevealed}
            onClick={() => setRevealed(!isRevealed)}
          />
        </div>
        <p class="problem" role="alert">
          {client.problem}
        </p>
        <button type="submit" class="primary" disabled={isBusy}>
          {isNew ? "Create character" : "Log in"}
        </button>
        {game?.canVisit && (
          <button type="button" disabled={isBusy} onClick={() => client.logIn({ type: "guest" })}>
            Look around as a guest
          </button>
        )}
      </form>
      <p class="quiet" role="status">
        {isAway ? "The game is starting. You can log in, and will be let in when it is ready." : ""}
        {!isAway && game?.players ? `${game.players} playing now` : ""}
      </p>
    </main>
  );
}
