const NAMES = ["Box", "Bag", "Coin", "Red Key", "Réd Key", "Hall", "Door;d", "Gate"];
const FLAGS = ["container", "container", "!container", "link_ok", "open_ok", "abode", "jump_ok"];
const JUNK = [
  "",
  "#",
  "#99999",
  "*",
  "me",
  "here",
  "home",
  "=",
  "/",
  "__proto__",
  "%r",
  "((",
  "🐉",
];

/** Makes commands that usually fit the world as it stands, and sometimes are nonsense. */
export function worldCommands(random, engine, people) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const refer = (entities) =>
    entities.length === 0 || random() < 0.05 ? pick(JUNK) : `#${pick(entities).number}`;

  return (name) => {
    const { world } = engine.game;
    const actor = engine.character(name);
    const all = [...world.entities.all()].sort((a, b) => a.number - b.number);
    const owned = all.filter(({ ownerId }) => ownerId === actor.id || name === "Wizard");
    const held = world.contents(actor.id, "thing");
    const loose = world.contents(actor.locationId, "thing");
    const inside = [...held, ...loose].flatMap(({ id }) => world.contents(id, "thing"));
    const any = () => refer(all);
    const mine = () => refer(owned);
    const myThing = () => refer(owned.filter(({ kind }) => kind === "thing"));
    const room = () => refer(all.filter(({ kind }) => kind === "room"));
    const near = () => refer([...held, ...loose]);
    const walk = () => `go ${refer(world.contents(actor.locationId, "exit"))}`;
    const undestroy = async () =>
      `@undestroy ${pick((await engine.does(name, "@undestroy")).text.match(/#\d+/g) ?? JUNK)}`;
    const takeOut = (thing) =>
      thing ? `get #${thing.number} from #${world.locationOf(thing).number}` : "i";

    return pick([
      walk,
      walk,
      undestroy,
      () => "home",
      () => `@create ${pick(NAMES)}`,
      () => `@dig ${pick(NAMES)}=${pick(NAMES)},${pick(NAMES)}`,
      () => `@open ${pick(NAMES)}=${room()}`,
      () => `@link ${mine()}=${room()}`,
      () => `@unlink ${mine()}`,
      () => `@create ${pick(NAMES)}`,
      () =>
        `@name #${pick(all.filter(({ kind }) => kind !== "character")).number}=${pick([...NAMES, ...JUNK])}`,
      () => `@set ${mine()}=${pick([...FLAGS, "dark", "chown_ok", "status:OOC"])}`,
      () => `@set ${myThing()}=container`,
      () => `@${pick(["desc", "osucc", "ofail", "odrop"])} ${mine()}=${pick(JUNK)}`,
      () => `@lock${pick(["", "/enter", "/drop"])} ${mine()}=${pick(["", "!"])}${any()}|${any()}`,
      () => `@unlock${pick(["", "/enter"])} ${mine()}`,
      () => `@chown ${any()}=${pick(people)}`,
      () => `@tel ${room()}`,
      () => `@tel ${mine()}=${pick([any(), myThing(), "home"])}`,
      () => `@tel ${myThing()}=${myThing()}`,
      () => `@destroy${pick(["", "/override", "/override"])} ${mine()}`,
      () => `get ${refer(loose)}`,
      () => takeOut(pick(inside)),
      () => `drop ${refer(held)}`,
      () => `put ${refer(held)} in ${near()}`,
      () => `put ${refer(held)} in ${near()}`,
      () => `give ${refer(world.contents(actor.locationId, "character"))}=${refer(held)}`,
      () => `${pick(["use", "look"])} ${near()}`,
      () => `examine ${any()}`,
      () => `@set ${myThing()}=enter_ok`,
      () => `enter ${refer(loose)}`,
      () => "leave",
      () => `follow ${refer(world.contents(actor.locationId, "character"))}`,
      () =>
        `@force ${myThing()}=${pick([walk(), `get ${near()}`, `enter ${near()}`, "leave", "home"])}`,
      () => `@${pick(["parent", "chzone"])} ${mine()}=${any()}`,
      () => `@clone ${mine()}`,
    ])();
  };
}
