import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import {
  addMember,
  CHANNELS,
  channelNamed,
  joinedStartingWith,
  may,
  memberByAlias,
  membership,
  membershipsOf,
  removeMember,
  tune,
} from "./channels.ts";
import { aliasCommandLine, MUX_COMMANDS, refuseIfMeantInPrivate } from "./mux-commands.ts";
import { cemit, channelCommand, chat, clock } from "./penn-commands.ts";

const PUBLIC = { id: "public", name: "Public", description: "Talk for everyone.", locks: {} };

export const channels: Feature = {
  commands: [chat, cemit, channelCommand, clock, ...MUX_COMMANDS],

  claim(game, executor, line) {
    const [, word = "", words] = /^(\S+)\s+(.*)$/s.exec(line) ?? [];
    if (!words) return undefined;
    const member = memberByAlias(game, executor, word);
    if (member) {
      refuseIfMeantInPrivate(game, word, words);
      return aliasCommandLine(member.channelId, words);
    }
    const name = /^\+(.+)/.exec(word)?.[1];
    if (!name) return undefined;
    const named = channelNamed(game, name);
    // `+help` is an alias of a command. Only a channel called just Help takes it, from its members.
    const isChannel = game.commands.get(word.toLowerCase())
      ? named && membership(game, named, executor)
      : named || joinedStartingWith(game, executor, name).length > 0;
    return isChannel ? { command: chat, args: `${name}=${words}` } : undefined;
  },

  found(game, wizard) {
    addMember(game, game.table(CHANNELS).put({ ...PUBLIC, ownerId: wizard.id }), wizard);
  },

  onCreate(game, character) {
    const channel = channelNamed(game, PUBLIC.name);
    if (channel && may(game, character, "join", channel)) addMember(game, channel, character);
  },

  onConnect(game, character) {
    for (const member of membershipsOf(game, character)) tune(game, member);
  },

  onRoleChange(game, character, before) {
    // An owner passes every lock, so a demoted wizard would go on hearing the staff's channel.
    if (!game.accounts.hasRole(character.id, before)) disown(game, character);
    for (const member of membershipsOf(game, character)) tune(game, member);
  },

  onApprovalChange(game, character) {
    for (const member of membershipsOf(game, character)) tune(game, member);
  },

  onDelete(game, character) {
    for (const member of membershipsOf(game, character)) removeMember(game, member);
    disown(game, character);
  },
};

function disown(game: Game, character: Entity): void {
  for (const { id } of game.table(CHANNELS).where("owner", character.id)) {
    game.table(CHANNELS).update(id, { ownerId: undefined });
  }
}
