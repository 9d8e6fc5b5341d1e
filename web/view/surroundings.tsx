import type { ComponentChildren, JSX } from "preact";
import { toSpans } from "../../src/protocol/markup.ts";
import type { PanelItem, PanelsView } from "../../src/protocol/panels.ts";
import type { RoomView } from "../../src/protocol/views.ts";
import { Rich } from "./rich.tsx";

type Send = (line: string) => void;

interface Props {
  readonly room: RoomView | undefined;
  readonly panels: PanelsView | undefined;
  readonly send: Send;
}

/** The room, and the panels that plugins show. */
export function Surroundings({ room, panels = [], send }: Props): JSX.Element {
  return (
    <aside id="surroundings" aria-label="Surroundings">
      {room && <Room room={room} send={send} />}
      {panels.map(({ plugin, title, items }) => (
        <section key={plugin} class="panel">
          <h2>
            {title} <small>{plugin}</small>
          </h2>
          {items.map((item) => panelItem(item, send))}
        </section>
      ))}
    </aside>
  );
}

function Room({ room, send }: { room: RoomView; send: Send }): JSX.Element {
  const lookAt = (name: string): JSX.Element => (
    <button type="button" title={`look ${name}`} onClick={() => send(`look ${name}`)}>
      {name}
    </button>
  );
  const spans = toSpans(room.description);
  return (
    <section class="room">
      <h2>{room.name}</h2>
      <div class="prose">
        <Rich value={{ text: "", blocks: [{ type: "text", spans }] }} />
      </div>
      {room.exits.length > 0 && <h3>Exits</h3>}
      <Exits room={room} send={send} />
      <h3>Here</h3>
      <ul class="names people">{room.characters.map(lookAt).map(listed)}</ul>
      {room.things.length > 0 && <h3>Things</h3>}
      <ul class="names">{room.things.map(lookAt).map(listed)}</ul>
    </section>
  );
}

/** A builder names the exits, so a name is never sent alone: it could be a command. */
export function Exits({ room, send }: { room: RoomView; send: Send }): JSX.Element {
  const exit = ({ name }: { name: string }): JSX.Element => (
    <button type="button" onClick={() => send(`go ${name}`)}>
      {name}
    </button>
  );
  return <ul class="exits">{room.exits.map(exit).map(listed)}</ul>;
}

const listed = (child: ComponentChildren): JSX.Element => <li>{child}</li>;

function panelItem(item: PanelItem, send: Send): JSX.Element {
  switch (item.type) {
    case "text":
      return <p>{item.text}</p>;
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
        <button type="button" onClick={() => send(item.command)}>
          {item.label} <code>{item.command}</code>
        </button>
      );
  }
}
