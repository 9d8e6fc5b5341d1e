import { expect, onTestFinished, test } from "vitest";
import { seededRandom } from "../support/random.ts";
import { Engine } from "./engine.ts";
import { worldCommands } from "./random-commands.ts";

const SEEDS = process.env.WORLD_SEEDS?.split(",").map(Number) ?? [
  1_234_567, 76_543_210, 555_444_333,
];
const STEPS = 1500;
const STEPS_PER_RESTART = 250;
const ROLES = { Al: "builder", Bob: "builder", Cy: "player", Di: "player" };
const PEOPLE = ["Wizard", ...Object.keys(ROLES)];
const HOLDERS = {
  room: [],
  exit: ["room"],
  character: ["room", "thing"],
  thing: ["room", "character", "thing"],
};

test.each(SEEDS)("random play keeps the world sound and talk private (seed %i)", async (seed) => {
  const engine = await new Engine().start();
  onTestFinished(() => engine.stop());
  await engine.connect("Wizard");
  for (const [name, role] of Object.entries(ROLES)) await engine.add(name, role);

  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const nextCommand = worldCommands(random, engine, PEOPLE);
  const talk = new Talk(engine, pick);
  const succeeded = new Set();

  for (let step = 1; step <= STEPS; step++) {
    const name = pick(PEOPLE);
    if (talk.away.delete(name)) await engine.connect(name);
    else if (random() < 0.3) await talk.act(name, `line${step}x`);
    else {
      const line = await nextCommand(name);
      const where = `step ${step}, ${name}: ${line}`;
      const before = entitiesOf(engine);
      const { error } = await engine.does(name, line);
      expect(error, where).not.toBe("Internal error");
      if (error)
        expect(
          entitiesOf(engine).every((row, at) => row === before[at]),
          where,
        ).toBe(true);
      else succeeded.add(line.split(/[ /]/)[0]);
      expect(faultsIn(engine.game), where).toEqual([]);
    }
    if (step % STEPS_PER_RESTART === 0) {
      const live = stateOf(engine);
      await engine.stop();
      await engine.start();
      expect(stateOf(engine)).toEqual(live);
      await talk.checkRecall();
    }
  }
  // The run means little unless the commands that can do harm got through.
  for (const verb of ["go", "put", "get", "give", "@tel", "@destroy", "@undestroy", "@chown"]) {
    expect(succeeded).toContain(verb);
  }
});

/** Says marked lines, and works out by rules of its own who should get each. */
class Talk {
  away = new Set();
  #offChannel = new Set();
  #ignoring = new Set();
  #heard = new Map(PEOPLE.map((name) => [name, []]));

  constructor(engine, pick) {
    this.engine = engine;
    this.pick = pick;
  }

  async act(name, mark) {
    const { engine, pick } = this;
    const other = pick(PEOPLE.filter((person) => person !== name));
    const present = PEOPLE.filter((person) => !this.away.has(person));
    const roomOf = (person) => engine.character(person).locationId;
    const inRoom = present.filter((person) => roomOf(person) === roomOf(name));
    const willing = (people) => people.filter((person) => !this.#ignoring.has(`${person} ${name}`));
    const onChannel = present.filter((person) => !this.#offChannel.has(person));
    const toggle = (set, key, on, off) => {
      if (set.delete(key)) return engine.does(name, off);
      set.add(key);
      return engine.does(name, on);
    };
    const speak = (line, audience) => () => this.#speak(name, `${line}${mark}`, mark, audience);

    await pick([
      speak(pick(["say ", ":", "@emit ", "ooc "]), inRoom),
      speak("say ", inRoom),
      speak(`page ${other}=`, willing([name, other])),
      speak(`whisper ${other}=`, willing([name, other].filter((one) => inRoom.includes(one)))),
      speak("+pub ", willing(onChannel)),
      () => toggle(this.#ignoring, `${name} ${other}`, `ignore ${other}`, `unignore ${other}`),
      () => toggle(this.#offChannel, name, "@channel/off Public", "@channel/on Public"),
      () => this.away.add(name) && engine.does(name, "quit"),
    ])();
  }

  async checkRecall() {
    for (const name of PEOPLE.filter((person) => !this.away.has(person))) {
      const { text } = await this.engine.does(name, "recall 1000=line");
      expect(text.match(/line\d+x/g) ?? [], `${name} recalls`).toEqual(this.#heard.get(name));
    }
  }

  async #speak(name, line, mark, audience) {
    const { error } = await this.engine.does(name, line);
    expect(error, line).not.toBe("Internal error");
    const expected = error ? [] : audience;
    for (const person of expected) this.#heard.get(person).push(mark);
    for (const [person, events] of this.engine.received) {
      const copies = events.splice(0).filter(({ payload }) => payload.includes(mark)).length;
      const isDue = expected.includes(person) && !this.away.has(person);
      expect(copies, `${person} receives ${name}'s ${line}`).toBe(isDue ? 1 : 0);
    }
  }
}

function entitiesOf({ game }) {
  return [...game.world.entities.all()].sort((a, b) => a.number - b.number);
}

function stateOf(engine) {
  const audiences = PEOPLE.map((name) => engine.game.presence.audiences(engine.character(name).id));
  return { entities: entitiesOf(engine), audiences: audiences.map((list) => list.sort()) };
}

/** Walks down from the rooms, so that whatever is in a loop or in nothing is never reached. */
function faultsIn({ world, presence }) {
  const all = [...world.entities.all()];
  const kindOf = (id) => world.entities.get(id)?.kind;
  const reached = all.filter(({ kind }) => kind === "room");
  for (const { id } of reached) {
    reached.push(...["exit", "character", "thing"].flatMap((kind) => world.contents(id, kind)));
  }
  return all.flatMap((entity) => {
    const { id, kind, number, locationId, linkId, ownerId } = entity;
    const holder = world.entities.get(locationId);
    const rooms = presence.audiences(id).filter((audience) => audience.startsWith("location:"));
    const rules = {
      "is in exactly one place": reached.filter((other) => other === entity).length === 1,
      "is in a fit place": kind === "room" ? !locationId : HOLDERS[kind].includes(holder?.kind),
      "is heard where it is": kind !== "character" || world.placeAround(entity) === holder,
      "leads to a room": linkId ? kindOf(linkId) === "room" : ["room", "exit"].includes(kind),
      "has an owner": kindOf(ownerId) === "character",
      "has its own number": world.byNumber(number) === entity,
      "hears only its room":
        rooms.join() === (world.isConnected(id) ? `location:${locationId}` : ""),
    };
    return Object.keys(rules)
      .filter((rule) => !rules[rule])
      .map((rule) => `#${number}: ${rule}`);
  });
}
