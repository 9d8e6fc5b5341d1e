import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import { setAttributes } from "../../world/attributes/editing.ts";
import { createExit, createRoom, createThing } from "../../world/creation.ts";
import { actorOf, type Entity } from "../../world/entity.ts";

const paragraphs = (...texts: string[]): string => texts.join("%r%r");

const CROSSROADS =
  "Old roads meet under a leaning signpost. Type an exit's name to take it. " +
  'If you are new, start with "inn".';

const INN = paragraphs(
  "Low beams, a peat fire, and a long table where strangers end up sharing the bread. Nobody " +
    "here minds being talked to.",
  'Try "say Good evening", or act with "pose pulls up a stool." To see who else is about, type ' +
    '"WHO", and reach them anywhere with "page <name>=<message>". If you look away, "recall" ' +
    'shows what you heard. Type "out" to leave.',
);

const SHED = paragraphs(
  "Clock springs and kettle lids hang from the rafters. The tinker is out, and has left " +
    "everything where a visitor could fiddle with it.",
  'Try "look crate", "get bell from crate" and "use bell". Type "inventory" to see what you ' +
    'carry, and "put bell in crate" to leave it for the next person. Make something of your own ' +
    'with "@create <name>".',
);

const LOOKOUT = paragraphs(
  "The path ends at a bench on a bare hilltop. Below, the roads run a little way and fade into " +
    "white, like a map that someone has only begun. The rest of this world is yours to write.",
  'Begin with yourself: "@desc me=<what others see>". Builders add rooms with "@dig", and ' +
    '"help building" lists their tools. Wherever you wander, "home" brings you back.',
);

/** A new game's first rooms, which teach the basics. They are ordinary, and a wizard may change them. */
export const startingRooms: Feature = {
  found(game, wizard) {
    game.world.entities.update(game.world.startRoom.id, {
      flags: ["abode", "link_ok", "open_ok"],
    });
    setAttributes(game.world, game.world.startRoom, { DESCRIBE: CROSSROADS });
    addRoom(game, "The Lantern Inn", "Inn", INN);
    furnishShed(game, addRoom(game, "The Tinker's Shed", "Shed", SHED), wizard);
    addRoom(game, "The Lookout", "Lookout", LOOKOUT);
  },
};

function addRoom(game: Game, name: string, exitName: string, description: string): Entity {
  const { startRoom } = game.world;
  const room = createRoom(game.world, { name });
  createExit(game.world, { name: exitName, from: startRoom, to: room });
  createExit(game.world, { name: "Out;o;crossroads", from: room, to: startRoom });
  setAttributes(game.world, room, { DESCRIBE: description });
  return room;
}

type Furnishing = Partial<Entity> & { attributes: Record<string, string> };

function furnishShed(game: Game, shed: Entity, wizard: Entity): void {
  const add = (name: string, holder: Entity, { attributes, ...fields }: Furnishing): Entity => {
    const thing = createThing(game.world, { name, holder }, { by: actorOf(wizard) });
    setAttributes(game.world, thing, attributes);
    return game.world.entities.update(thing.id, fields);
  };
  const crate = add("Pine Crate", shed, {
    flags: ["container", "visual"],
    locks: { basic: { op: "constant", value: false } },
    attributes: {
      DESCRIBE: 'It smells of sawdust. Type "examine crate" to see how it was made.',
      FAILURE: "The tinker has met visitors before. It is nailed to the floor.",
    },
  });
  add("Brass Bell", crate, {
    flags: ["visual"],
    attributes: {
      DESCRIBE: "A hand bell, its handle worn pale.",
      USE: "You ring the bell. One clear note hangs in the air.",
      OUSE: "rings a brass bell.",
    },
  });
}
