import type { OldGame } from "./old-game.ts";

interface OldEntity {
  readonly id: string;
  readonly attributes?: Readonly<Record<string, string>>;
}

interface OldRemains {
  readonly id: string;
  readonly entity: OldEntity;
  readonly exits: readonly OldEntity[];
}

/** Version 1 showed these as they were typed. */
const PRONOUN_CODE = /%[nsop]/i;

/** Version 1 kept an entity's attributes inside its record. Each becomes a row. */
export async function attributesIntoRows(game: OldGame): Promise<void> {
  for await (const entity of game.records<OldEntity>("entity")) {
    await game.put("entity", await withoutAttributes(game, entity));
  }
  for await (const remains of game.records<OldRemains>("remains")) {
    const entity = await withoutAttributes(game, remains.entity);
    const exits = [];
    for (const exit of remains.exits) exits.push(await withoutAttributes(game, exit));
    await game.put("remains", { ...remains, entity, exits });
  }
}

async function withoutAttributes(game: OldGame, old: OldEntity): Promise<OldEntity> {
  const { attributes = {}, ...entity } = old;
  for (const [name, value] of Object.entries(attributes)) {
    const flags = PRONOUN_CODE.test(value) ? ["literal"] : undefined;
    await game.put("attribute", { id: `${entity.id} ${name}`, value, flags });
  }
  return entity;
}
