import type { OpenGame } from "../../../core/game/open-game.ts";
import { Feed } from "../../../core/game/sessions/feed.ts";
import type { Role } from "../../../core/world/roles.ts";
import { blocksToPlainText } from "../../../protocol/blocks.ts";
import { describeEvent } from "../../../protocol/describe-event.ts";
import type { GameEvent } from "../../../protocol/events.ts";
import { plainText } from "../../../protocol/markup.ts";

/** The characters of a transcript. Each has a real session, and is shown what a Gateway would show. */
export class Cast {
  readonly #open: OpenGame;
  readonly #show: (name: string, text: string) => void;
  /** By the name that the transcript uses, which a rename does not change. */
  readonly #feeds = new Map<string, Feed>();

  constructor(open: OpenGame, show: (name: string, text: string) => void) {
    this.#open = open;
    this.#show = show;
  }

  create(name: string, role: Role): void {
    const { game } = this.#open;
    const { accounts } = game;
    const { id } = game.transact(() =>
      accounts.addCharacter(accounts.create(undefined), name, role),
    );
    this.connect(name, id);
  }

  connect(name: string, id = this.#feeds.get(name)?.characterId ?? ""): void {
    const { game } = this.#open;
    const character = game.world.entities.get(id);
    if (!character) throw new Error(`${name} has been deleted.`);
    if (game.sessions.of(id).length > 0) throw new Error(`${name} is connected already.`);
    const session = game.transact(() => game.sessions.start(character, "localhost"));
    const feed = new Feed(game, session, game.sessions.progress.require(session.id).seenSeq, {
      events: (events) => {
        for (const event of events) this.#show(name, this.#word(event, id));
      },
      reply: ({ blocks }) => this.#show(name, blocksToPlainText(blocks)),
      drained: async () => {},
      skipsDamage() {},
      fail: (error) => this.#show(name, String(error)),
    });
    this.#feeds.set(name, feed);
  }

  /** Resolves when the command has run. */
  async type(name: string, line: string): Promise<void> {
    const { game, dispatcher } = this.#open;
    const session = game.sessions.live(this.#feeds.get(name)?.address ?? "");
    if (!session) throw new Error(`${name} is not connected. Add a line above: connect ${name}`);
    await new Promise<void>((resolve) =>
      dispatcher.submit(session.id, {
        line,
        finish(answer) {
          if (answer?.output.length && game.sessions.live(session.id))
            game.sessions.reply(session, answer.output);
          resolve();
        },
      }),
    );
  }

  /** Resolves when everyone has been shown all that is durable. */
  async caughtUp(): Promise<void> {
    for (const feed of this.#feeds.values()) await feed.caughtUp();
  }

  leave(): void {
    for (const feed of this.#feeds.values()) feed.close();
  }

  #word(event: GameEvent, viewerId: string): string {
    const nospoof =
      this.#open.game.world.entities.get(viewerId)?.flags.includes("nospoof") ?? false;
    return plainText(describeEvent(event, { isActor: event.actorId === viewerId, nospoof }) ?? "");
  }
}
