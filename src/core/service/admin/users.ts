import type { Admin } from "../../../protocol/admin.ts";
import type { Player, User } from "../../../protocol/gen/holomush/admin/v1/admin.js";
import { withoutControls } from "../../../protocol/markup.ts";
import { timesOf } from "../../features/basics/who.ts";
import { boot } from "../../features/community/boot.ts";
import { ban, sanctionOn, unban } from "../../features/community/sanctions.ts";
import { audit, findSubject } from "../../features/community/staff.ts";
import { checkReason, lasting } from "../../features/community/terms.ts";
import {
  createUser,
  deleteCharacter,
  resetPassword,
  setRole,
} from "../../features/community/users.ts";
import { announce } from "../../features/community/wall.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import { oldestFirst } from "../../world/world.ts";
import { change } from "./change.ts";

const MAX_AUDITED_LENGTH = 500;

type UserAdmin = Pick<
  Admin,
  | Extract<keyof Admin, `${string}User${string}`>
  | "setPassword"
  | "setRole"
  | "listPlayers"
  | "broadcast"
  | "kick"
  | "auditReading"
>;

/** The same staff actions that a wizard has in the game. */
export function userAdmin(game: Game): UserAdmin {
  const find = (name: string): Entity => findSubject(game, "cli", name);
  const actOn = (name: string, act: (target: Entity) => unknown): Promise<User> =>
    change(game, () => {
      const target = find(name);
      act(target);
      return userOf(game, target);
    });

  return {
    listPlayers: async () => ({
      players: game.world
        .connectedCharacters()
        .map((character) => playerOf(game, character))
        .sort((a, b) => a.connectedMs - b.connectedMs),
    }),
    async broadcast({ message }) {
      await change(game, () => announce(game, "cli", message));
      return {};
    },
    kick: ({ name, reason }) => actOn(name, (target) => boot(game, "cli", target, reason)),
    async auditReading({ detail }) {
      const words = withoutControls(detail.slice(0, MAX_AUDITED_LENGTH).toWellFormed());
      await change(game, () => audit(game, "cli", "events", "private streams", words));
      return {};
    },

    listUsers: async () => ({
      users: Array.from(game.accounts.memberships.all(), ({ id }) =>
        game.world.entities.require(id),
      )
        .sort(oldestFirst)
        .map((character) => userOf(game, character)),
    }),
    getUser: async ({ name }) => userOf(game, find(name)),
    async createUser({ name, password, role = "player" }) {
      const hash = await game.accounts.passwords.hash(password);
      return change(game, () => {
        const character = createUser(game, "cli", name, hash);
        if (role.toLowerCase() !== "player") setRole(game, "cli", character, role);
        return userOf(game, character);
      });
    },
    async setPassword({ name, password }) {
      const hash = await game.accounts.passwords.hash(password);
      return actOn(name, (target) => resetPassword(game, "cli", target, hash));
    },
    setRole: ({ name, role }) => actOn(name, (target) => setRole(game, "cli", target, role)),
    lockUser: ({ name, reason, duration }) =>
      actOn(name, (target) =>
        ban(game, "cli", target, {
          reason: checkReason(reason.trim() || "Locked by an admin."),
          ...lasting(duration),
        }),
      ),
    unlockUser: ({ name }) => actOn(name, (target) => unban(game, "cli", target)),
    deleteUser: ({ name }) =>
      change(game, () => {
        const target = find(name);
        const user = userOf(game, target);
        deleteCharacter(game, "cli", target);
        return { ...user, connected: false };
      }),
  };
}

function userOf(game: Game, character: Entity): User {
  const { id, name, number, createdMs } = character;
  const terms = sanctionOn(game, "ban", character);
  return {
    name,
    number,
    id,
    accountId: game.accounts.accountOf(id).id,
    role: game.accounts.roleOf(id),
    createdMs,
    connected: game.world.isConnected(id),
    lock: terms && { reason: terms.reason, untilMs: terms.untilMs },
  };
}

function playerOf(game: Game, { id, name, number, locationId = "" }: Entity): Player {
  const sessions = game.sessions.of(id);
  const { onForMs, idleMs } = timesOf(game, id);
  return {
    name,
    number,
    role: game.accounts.roleOf(id),
    location: game.world.entities.get(locationId)?.name ?? "",
    connectedMs: Date.now() - onForMs,
    activeMs: Date.now() - idleMs,
    addresses: [...new Set(sessions.map(({ address }) => address))],
    dropped: sessions.every((session) => session.linked && !game.sessions.isHeld(session)),
  };
}
