import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Client } from "../state/client.ts";
import { IconButton } from "./icons.tsx";
import { Rich } from "./rich.tsx";

/** Only this form asks for it: the game itself takes any length, as scripts and old logins need. */
const MIN_PASSWORD_LENGTH = 8;

function faultIn(password: string, again: string): string {
  if ([...password].length < MIN_PASSWORD_LENGTH) {
    return `Choose a password of at least ${MIN_PASSWORD_LENGTH} characters.`;
  }
  return password === again ? "" : "The two passwords are not the same.";
}

export function Login({ client }: { client: Client }): JSX.Element {
  const game = client.status?.game;
  const [wantsNew, setWantsNew] = useState(false);
  const [isRevealed, setRevealed] = useState(false);
  const [fault, setFault] = useState("");
  const isNew = wantsNew && game?.canCreate !== false;
  const isBusy = client.phase === "logging in";
  const isAway = client.status && client.status.state !== "ready";

  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const fields = new FormData(event.target as HTMLFormElement);
    const field = (name: string): string => String(fields.get(name)).trim();
    const password = field("password");
    const found = isNew ? faultIn(password, field("again")) : "";
    setFault(found);
    if (found) return;
    const login = { name: field("name"), password };
    // The browser submits a new character's form only with the box ticked.
    if (isNew) client.logIn({ type: "create", ...login, acceptedTerms: game?.terms?.version });
    else client.logIn({ type: "connect", ...login });
  };

  const askForCode = ({ form }: HTMLButtonElement): void => {
    const name = form?.elements.namedItem("name") as HTMLInputElement;
    if (name.reportValidity()) client.forgot(name.value.trim());
  };

  const clearProblems = (): void => {
    setFault("");
    client.dismissProblem();
  };
  const choose = (wanted: boolean): void => {
    setWantsNew(wanted);
    clearProblems();
  };

  const passwordField = (name: string): JSX.Element => (
    <input
      name={name}
      {...(isRevealed ? { type: "text" } : { type: "password" })}
      required
      autocapitalize="off"
      spellcheck={false}
      autocomplete={isNew ? "new-password" : "current-password"}
    />
  );

  return (
    <main class="login">
      <img src="icon.svg" alt="" width="48" height="48" />
      <h1>{game?.name ?? "Welcome"}</h1>
      {game && (
        <div class="welcome prose">
          <Rich value={game.welcome} />
        </div>
      )}
      <form onSubmit={submit} onInput={clearProblems}>
        {game?.canCreate !== false && (
          <div class="choices">
            <button type="button" aria-pressed={!isNew} onClick={() => choose(false)}>
              I have a character
            </button>
            <button type="button" aria-pressed={isNew} onClick={() => choose(true)}>
              I am new
            </button>
          </div>
        )}
        <label>
          Character name
          <input name="name" required autocomplete="username" spellcheck={false} />
        </label>
        <div class="password">
          {/* biome-ignore lint/a11y/noLabelWithoutControl: passwordField gives the input */}
          <label>
            <span>
              Password {isNew && <small>at least {MIN_PASSWORD_LENGTH} characters</small>}
            </span>
            {passwordField("password")}
          </label>
          <IconButton
            icon="reveal"
            label="Show what I type"
            aria-pressed={isRevealed}
            onClick={() => setRevealed(!isRevealed)}
          />
        </div>
        {isNew && (
          // biome-ignore lint/a11y/noLabelWithoutControl: passwordField gives the input
          <label>Password again{passwordField("again")}</label>
        )}
        {isNew && game?.terms && (
          // The key clears the tick if the terms change.
          <div class="terms" key={game.terms.version}>
            {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it must be scrollable by keyboard */}
            <section class="prose" aria-label="Terms" tabIndex={0}>
              <Rich value={game.terms} />
            </section>
            <label>
              <input type="checkbox" required />I accept these terms
            </label>
          </div>
        )}
        <p class="problem" role="alert">
          {fault || client.problem}
        </p>
        <button type="submit" class="primary" disabled={isBusy}>
          {isNew ? "Create character" : "Log in"}
        </button>
        {!isNew && (
          <button
            type="button"
            class="forgot"
            disabled={isBusy}
            onClick={({ currentTarget }) => askForCode(currentTarget)}
          >
            Forgot your password?
          </button>
        )}
        <p class="advice" aria-live="polite">
          {!isNew &&
            client.advice &&
            `${client.advice} In the password box, type the code, a space and a new password.`}
        </p>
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
