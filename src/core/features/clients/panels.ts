import { type Panel, type PanelsView, parsePanel } from "../../../protocol/panels.ts";
import { EVERYONE } from "../../../protocol/streams.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";

const MAX_PANELS_PER_CHARACTER = 12;
/**
 * The built-in commands that a button may send. A role is not enough to go by: `@destroy` is open
 * to players, and does far more when a wizard is the one who clicks.
 */
const HARMLESS_COMMANDS = ["help", "inventory", "look", "pose", "say", "think", "who"];

interface PanelRow {
  readonly id: string;
  readonly plugin: string;
  readonly characterId: string;
  readonly panel: Panel;
}

const PANELS: TableSpec<PanelRow, "plugin" | "character"> = {
  kind: "panel",
  indexes: { plugin: (row) => row.plugin, character: (row) => row.characterId },
};

const idOf = (plugin: string, characterId: string): string => `${characterId}/${plugin}`;

/** Shows a character a plugin's panel in place of that plugin's last, or throws a `Refusal`. */
export function setPanel(game: Game, plugin: string, characterId: string, value: unknown): void {
  const panel = checkPanel(game, plugin, value);
  if (game.world.entities.get(characterId)?.kind !== "character") {
    throw new Refusal("panel: there is no such character");
  }
  const rows = game.table(PANELS);
  const id = idOf(plugin, characterId);
  if (!rows.get(id) && rows.count("character", characterId) >= MAX_PANELS_PER_CHARACTER) {
    throw new Refusal(`panel: a character can have at most ${MAX_PANELS_PER_CHARACTER} panels`);
  }
  rows.put({ id, plugin, characterId, panel });
}

export function clearPanel(game: Game, plugin: string, characterId: string): void {
  game.table(PANELS).delete(idOf(plugin, characterId));
}

/** For a plugin that is turned off or removed, or may no longer show panels. */
export function clearPanels(game: Game, plugin: string): void {
  const rows = game.table(PANELS);
  for (const { id } of rows.where("plugin", plugin)) rows.delete(id);
}

/** Gives the panel as it would be shown, or throws a `Refusal`. It changes nothing. */
function checkPanel(game: Game, plugin: string, value: unknown): Panel {
  let panel: Panel;
  try {
    panel = parsePanel(value);
  } catch (error) {
    throw new Refusal((error as Error).message);
  }
  for (const item of panel.items) {
    if (item.type !== "button" || maySend(game, plugin, item.command)) continue;
    throw new Refusal(
      `panel: a button cannot send "${item.command}". It must start with the full name of one of ` +
        `the plugin's own commands that every player may use, or ${HARMLESS_COMMANDS.join(", ")}`,
    );
  }
  return panel;
}

/** Only a full name counts, since an exit, an alias or an abbreviation can come to mean another thing. */
function maySend(game: Game, plugin: string, line: string): boolean {
  const name = line.toLowerCase().split(/[ /]/, 1)[0] ?? "";
  const command = game.commands.get(name);
  const isOpen = (command?.role === "guest" || command?.role === "player") && !command.power;
  const isOwn = game.commands.providerOf(name)?.plugin === plugin;
  return isOpen && command.name === name && (isOwn || HARMLESS_COMMANDS.includes(name));
}

/** A button is left out while its command is gone or is another's, which its line must not reach. */
function readPanels(game: Game, characterId: string): PanelsView {
  return game
    .table(PANELS)
    .where("character", characterId)
    .sort((a, b) => (a.plugin < b.plugin ? -1 : 1))
    .map(({ plugin, panel: { title, items } }) => ({
      plugin,
      title,
      items: items.filter((item) => item.type !== "button" || maySend(game, plugin, item.command)),
    }));
}

export const panels: Feature = {
  start(game) {
    const outdate = game.views.define({ name: "panels", read: (id) => readPanels(game, id) });
    game.table(PANELS).observe((before, after) => {
      for (const row of [before, after]) if (row) outdate(row.characterId);
    });
    game.commands.on("changed", () => game.presence.listeners(EVERYONE).forEach(outdate));
  },

  /** Panels last for one visit, so they never pile up for characters who have gone. */
  onDisconnect(game, character) {
    const rows = game.table(PANELS);
    for (const { id } of rows.where("character", character.id)) rows.delete(id);
  },
};
