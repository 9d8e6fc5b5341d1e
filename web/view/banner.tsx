import type { JSX } from "preact";
import type { Client } from "../state/client.ts";

/** Says what is wrong with the connection, if anything is. */
export function Banner({ client }: { client: Client }): JSX.Element {
  const { phase } = client;
  const action = phase === "moved" ? "Play here" : phase === "ended" && "Log in again";
  const trouble = troubleOf(client);
  return (
    <div class="column" role="status">
      {trouble && (
        <p class={action ? "banner" : "banner passing"}>
          {trouble}
          {action && (
            <button type="button" class="primary" onClick={() => client.comeBack()}>
              {action}
            </button>
          )}
        </p>
      )}
    </div>
  );
}

function troubleOf({
  phase,
  status,
  problem,
  waitingLines: { length },
}: Client): string | undefined {
  if (phase === "moved") return "You are playing in another window.";
  if (phase === "ended") return "Your session has ended.";
  const lines = length === 1 ? "1 line is" : `${length} lines are`;
  const kept = length > 0 ? `${lines} waiting to be sent.` : "You can keep typing.";
  if (phase === "resuming") return `${problem} Reconnecting. ${kept}`.trim();
  if (status?.state === "away") return `The game is restarting. ${kept}`;
  return status?.state === "paused" ? `The game has paused. ${kept}` : undefined;
}
