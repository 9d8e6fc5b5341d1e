import type { ComponentChildren, JSX } from "preact";
import { toSpans } from "../../src/protocol/markup.ts";
import type { PanelItem, PanelsView } from "../../src/protocol/panels.ts";
import type { RoomView } from "../../src/protocol/views.ts";
import type { Person } from "../state/conversations.ts";
import { IconButton } from "./icons.tsx";
import { Rich } from "./rich.tsx";

/** Everything in the room is named by number: two may share a name, and a name could be a command. */
export interface Actions {
  go(exitNumber: number): void;
  look(number: number): void;
  page(person: Person): void;
  /** For a panel's button. It leaves a phone's drawer open, where the panel shows the result. */
  press(command: string): void;
}

interface RoomProps {
  readonly room: RoomView;
  readonly actions: Actions;
}

interface Props {
  readonly room: RoomView | undefined;
  readonly panels: PanelsView | undefined;
  readonly selfId: string;
  readonly actions: Actions;
}

/** The room, and the panels that plugins show. */
export function Surroundings({ room, panels = [], selfId, actions }: Props): JSX.Element {
  return (
    <aside id="surroundings" aria-label="Surroundings">
      {room && <Room room={room} selfId={selfId} actions={actions} />}
      {panels.map(({ plugin, title, items }) => (
        <section key={plugin} class="panel">
          <h2>
            {title} <small>{plugin}</small>
          </h2>
          {items.map((item) => panelItem(item, actions))}
        </section>
      ))}
    </aside>
  );
}

function Room({ room, selfId, actions }: RoomProps & { selfId: string }): JSX.Element {
  // The count that ends a long list has no number.
  const item = (name: string, number?: number, id?: string): JSX.Element => (
    <li key={number}>
      {number === undefined ? (
        name
      ) : (
        <button type="button" class="name" title="Look" onClick={() => actions.look(number)}>
          {name}
        </button>
      )}
      {id && id !== selfId && (
        <IconButton icon="page" label={`Page ${name}`} onClick={() => actions.page({ id, name })} />
      )}
    </li>
  );
  const texts = [room.description, ...(room.sections ?? []).map(({ text }) => text)];
  const spans = toSpans(texts.filter(Boolean).join("\n"));
  return (
    <section class="room">
      <h2>{room.name}</h2>
      <div class="prose">
        <Rich value={{ text: "", blocks: [{ type: "text", spans }] }} />
      </div>
      {room.exits.length > 0 && <h3>Exits</h3>}
      <Exits room={room} actions={actions} />
      <h3>Here</h3>
      <ul class="names people">
        {room.characters.map((name, at) =>
          item(name, room.characterNumbers?.[at], room.characterIds?.[at]),
        )}
      </ul>
      {room.things.length > 0 && <h3>Things</h3>}
      <ul class="names">{room.things.map((name, at) => item(name, room.thingNumbers?.[at]))}</ul>
    </section>
  );
}

export function Exits({ room, actions }: RoomProps): JSX.Element {
  return (
    <ul class="exits">
      {room.exits.map(({ name, number }) => (
        <li key={number}>
          <button type="button" onClick={() => actions.go(number)}>
            {name}
          </button>
        </li>
      ))}
    </ul>
  );
}

const listed = (child: ComponentChildren): JSX.Element => <li>{child}</li>;

function panelItem(item: PanelItem, actions: Actions): JSX.Element {
  switch (item.type) {
    case "text":
      return <Rich value={item} />;
    case "list":
      return <ul>{item.items.map(listed)}</ul>;
    case "bar":
      return (
        <label class="bar">
          {item.label}
          <span>
            {item.value} / {item.max}
          </span>
          <progress value={item.value} max={item.max} />
        </label>
      );
    case "button":
      return (
        <button type="button" onClick={() => actions.press(item.command)}>
          {item.label} <code>{item.command}</code>
        </button>
      );
  }
}
