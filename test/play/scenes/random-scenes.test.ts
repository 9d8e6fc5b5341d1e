import { expect, test } from "vitest";
import { getScene, readScene } from "../../../src/core/features/scenes/reading.ts";
import { searchScenes } from "../../../src/core/features/scenes/search/search.ts";
import { seededRandom } from "../../support/random.ts";
import { cast, settled } from "./support.ts";

const SEEDS = process.env.SCENE_SEEDS?.split(",").map(Number) ?? [20_250_101, 987_654_321];
const [STEPS, STEPS_PER_CHECK, STEPS_PER_RESTART] = [900, 30, 300];
const PEOPLE = ["Wizard", "Al", "Bob", "Cy", "Di"];
const marksIn = (text) => text.match(/mark\d+x/g) ?? [];

/** One scene, by rules of its own. A command that the game refuses changes nothing here. */
class Model {
  isRunning = true;
  /** By name: how many lines it may read, which is `Infinity` until it leaves. */
  readers = new Map();
  members = new Set();
  invited = new Set();
  removed = new Set();
  agreed = new Set();
  /** The marks are undefined once undone. */
  lines = [];

  constructor(number, owner, roomId, access) {
    Object.assign(this, { number, roomId, access });
    this.enter(owner, true);
  }

  enter(name, isMember) {
    this.readers.set(name, Infinity);
    this.members[isMember ? "add" : "delete"](name);
    this.invited.delete(name);
    this.removed.delete(name);
  }

  leave(name) {
    if (this.invited.delete(name)) return;
    if (this.members.size === 1 && this.members.has(name)) return this.end();
    this.members.delete(name);
    if (this.readers.get(name) === Infinity) this.readers.set(name, this.lines.length);
  }

  end() {
    this.isRunning = false;
    this.invited.clear();
  }

  welcomes(name, roomId) {
    const isOpen = this.access === "open" || (this.access === "local" && roomId === this.roomId);
    return this.isRunning && (this.invited.has(name) || (isOpen && !this.removed.has(name)));
  }

  get isPublic() {
    const standing = this.lines.filter(({ mark }) => mark);
    const isAgreed = standing.every(({ writer }) => this.agreed.has(writer));
    return !this.isRunning && standing.length > 0 && isAgreed;
  }

  /** `undefined` if the log is closed to it. */
  marksFor(name) {
    const count = this.isPublic ? Infinity : this.readers.get(name);
    if (count === undefined) return undefined;
    const shown = this.lines.slice(0, count);
    return shown.flatMap(({ mark, keptFrom }) =>
      count < Infinity && keptFrom?.includes(name) ? [] : (mark ?? []),
    );
  }
}

test.each(SEEDS)(
  "nobody reads more of a scene, or less, than is theirs (seed %i)",
  async (seed) => {
    const { engine } = await cast(...PEOPLE.slice(1));
    const random = seededRandom(seed);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const roomOf = (name) => engine.character(name).locationId;
    const isOn = (name) => engine.game.world.isConnected(engine.character(name).id);
    const scenes = [];
    const succeeded = new Set();

    function movesOf(name, scene, mark) {
      const other = pick(PEOPLE.filter((one) => one !== name));
      const present = pick([other, ...(scene?.readers.keys() ?? [])].filter((one) => one !== name));
      const [place, number] = [roomOf(name), scene?.number];
      const start = (access) => () =>
        scenes.push(new Model(scenes.length + 1, name, roomOf(name), access));
      const starts = [
        ["scene/start", start("local")],
        ["+temproom", start("private")],
      ];
      if (!scene) return starts;
      const isWelcome = scene.welcomes(name, place) || scene.readers.get(name) === Infinity;
      const enter = (isMember) => () => {
        expect(isWelcome).toBe(true);
        scene.enter(name, isMember);
      };
      const write = (target) => {
        if (target?.members.has(name)) target.lines.push({ writer: name, mark });
      };
      const latest = () => scene.lines.findLast((line) => line.writer === name && line.mark);
      const leavers = () =>
        [...scene.readers].filter(([, count]) => count < Infinity).map(([one]) => one);
      const pose = [`scene/pose ${number}=${mark}`, () => write(scene)];
      const join = [`scene/join ${number}`, enter(true)];
      const publish = [`scene/publish ${number}`, () => scene.agreed.add(name)];
      const invite = [`scene/invite ${number}=${other}`, () => scene.invited.add(other)];
      return [
        ...[
          pick([...starts, invite, invite, invite]),
          pose,
          pose,
          pose,
          join,
          join,
          publish,
          publish,
          publish,
          invite,
        ],
        [`:${mark}`, () => write(scenes.find((one) => one.isRunning && one.roomId === place))],
        [`scene/ooc ${number}=${mark}`],
        [pick(["home", "quit", `scene/go ${number}`])],
        [`scene/watch ${number}`, enter(false)],
        [`scene/leave ${number}`, () => scene.leave(name)],
        [
          `scene/remove ${number}=${present}`,
          () => {
            if (!scene.invited.has(present)) scene.removed.add(present);
            scene.leave(present);
          },
        ],
        pick(
          ["open", "private"].map((access) => [
            `scene/${access} ${number}`,
            () => (scene.access = access),
          ]),
        ),
        [`scene/end ${number}`, () => scene.end()],
        [
          `scene/restart ${number}`,
          () => {
            const { roomId } = engine.game.table({ kind: "running_scene" }).get(`${number}`);
            Object.assign(scene, { isRunning: true, roomId, agreed: new Set() });
          },
        ],
        [`scene/undo ${number}`, () => (latest().mark = undefined)],
        [
          `scene/replace ${number}=${mark}`,
          () => Object.assign(latest(), { mark, keptFrom: leavers() }),
        ],
        pick([
          [
            `scene/unpublish ${number}`,
            () => (isOwnWord(scene, name) ? scene.agreed.delete(name) : scene.agreed.clear()),
          ],
          [
            `scene/forget ${number}`,
            () => scene.readers.delete(name) && scene.members.delete(name),
          ],
        ]),
      ];
    }

    async function checkReaders() {
      for (const name of [...PEOPLE, undefined]) {
        const { game } = engine;
        const visitor = { game, world: game.world, executor: name && engine.character(name) };
        for (const scene of scenes.slice(-6)) {
          const { number } = scene;
          const where = `${name} and scene ${number}`;
          const page = await readScene.read(visitor, { number }).catch(refused);
          const marks = page && marksIn(page.lines.map(({ text }) => text).join());
          expect(marks, where).toEqual(scene.marksFor(name));
          if (!name && page) succeeded.add("a visitor's read");
          const isKnown = Boolean(marks || (name && scene.welcomes(name, roomOf(name))));
          expect(Boolean(await getScene.read(visitor, { number }).catch(refused)), where).toBe(
            isKnown,
          );
          const text = pick(scene.lines)?.mark;
          if (!text || scene.isRunning) continue;
          const { scenes: found } = await searchScenes.read(visitor, { text });
          const isWhole = scene.isPublic || scene.readers.get(name) === Infinity;
          expect(
            found.map((one) => one.number),
            where,
          ).toEqual(isWhole ? [number] : []);
        }
      }
    }

    for (let step = 1; step <= STEPS; step++) {
      const [mark, scene] = [`mark${step}x`, pick(scenes.slice(-3))];
      const name = pick([...PEOPLE, ...(scene?.members ?? []), ...(scene?.members ?? [])]);
      if (!isOn(name)) await engine.connect(name);
      const [line, apply] = pick(movesOf(name, scene, mark));
      const inRoom = PEOPLE.filter((one) => roomOf(one) === roomOf(name));
      const here = scenes.find((one) => one.isRunning && one.roomId === roomOf(name));
      const { error } = await engine.does(name, line);
      await settled(engine);
      expect(error, `step ${step}, ${name}: ${line}`).not.toBe("Internal error");
      if (!error) {
        // The scene that a line reaches from afar, and whether the speaker's room hears it.
        const target = line.startsWith(":") ? here?.members.has(name) && here : scene;
        const isAloud = line.startsWith(":") || (line.startsWith("scene/pose") && here === scene);
        for (const person of PEOPLE) {
          const events = engine.received.get(person).splice(0);
          const isReached =
            (isAloud && inRoom.includes(person)) || target?.readers?.get(person) === Infinity;
          const copies = events.filter(({ payload }) => payload.includes(mark)).length;
          const isDue = line.includes(mark) && isOn(person) && isReached;
          expect(copies, `step ${step}: ${person} receives ${name}'s ${line}`).toBe(Number(isDue));
        }
        apply?.();
        succeeded.add(line.split(" ")[0]);
      }
      if (step % STEPS_PER_RESTART === 0) await engine.stop().then(() => engine.start());
      if (step % STEPS_PER_CHECK === 0) await checkReaders();
    }
    expect(succeeded).toContain("a visitor's read");
    // The run means little unless the commands that change who may read got through.
    for (const action of "join watch leave remove open end restart undo replace publish".split(
      " ",
    )) {
      expect(succeeded).toContain(`scene/${action}`);
    }
  },
);

/** Otherwise it is staff taking a log down. */
function isOwnWord(scene, name) {
  return scene.agreed.has(name) && scene.lines.some(({ writer, mark }) => writer === name && mark);
}

function refused(error) {
  expect(error.message).toBe("You were not in that scene.");
}
