import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Client } from "../state/client.ts";
import { isForTalk, PAGES, STORY, type Tab } from "../state/scrollback.ts";
import { isAddressedPage, type StrayKind, strayKindOf } from "../state/stray-commands.ts";
import { complete } from "../state/words.ts";
import { Address, Question } from "./address.tsx";
import { IconButton } from "./icons.tsx";
import { turnPage } from "./story.tsx";
import { useDraft } from "./use-draft.ts";

const MAX_CHOICES_SHOWN = 12;
const PLACEHOLDERS: Record<string, string> = {
  [STORY]: "say hi, or help",
  [PAGES]: "page Name=hello",
};

interface Props {
  readonly client: Client;
  readonly characterId: string;
  readonly tab: Tab;
  /** Gives the reason if the line was not taken. */
  send(text: string): string | undefined;
}

/** Not on a phone, where it would raise the keyboard over the story before that has been read. */
export function focusComposer(): void {
  if (!matchMedia("(pointer: coarse)").matches) document.querySelector("textarea")?.focus();
}

/** A letter typed after clicking elsewhere still goes into the line. Space is left to press buttons. */
function catchTyping({ key, ctrlKey, metaKey, altKey, target }: KeyboardEvent): void {
  if (!/^\S$/u.test(key) || ctrlKey || metaKey || altKey) return;
  if (!(target as Element).closest("input, textarea, dialog")) focusComposer();
}

export function Composer({ client, characterId, tab, send }: Props): JSX.Element {
  const field = useRef<HTMLTextAreaElement>(null);
  const draft = useDraft(characterId, tab.key);
  const [hint, setHint] = useState("");
  const [stray, setStray] = useState<{ key: string; text: string; kind: StrayKind }>();
  const question = stray?.key === tab.key && stray.text === draft.text ? stray.kind : undefined;
  const isTalk = isForTalk(tab);
  // The tab's own `+Public `, typed out of habit, is not said twice.
  const words = draft.text.slice(draft.text.startsWith(tab.prefix) ? tab.prefix.length : 0);

  useLayoutEffect(() => setHint(""), [tab.key, client.phase]);
  useLayoutEffect(() => {
    focusComposer();
    addEventListener("keydown", catchTyping);
    return () => removeEventListener("keydown", catchTyping);
  }, []);

  function submit(event: Event): void {
    event.preventDefault();
    field.current?.focus();
    if (words.trim() === "") return;
    const kind = isTalk && strayKindOf(words, client.views);
    if (kind) setStray({ key: tab.key, text: draft.text, kind });
    else if (isTalk) say();
    else if (tab.key === STORY || isAddressedPage(words)) deliver(words);
    else setHint("Choose a conversation above, or start one: page Name=hello");
  }

  function say(): void {
    if (tab.prefix) deliver(tab.prefix + words);
    else setHint(`You are not on ${tab.title}.`);
  }

  /** The player is taken to Story, so that what is typed next does not go to this tab's readers. */
  function runInStory(): void {
    client.select(STORY);
    if (!deliver(words)) client.select(tab.key);
  }

  /** Gives whether the line was taken. */
  function deliver(line: string): boolean {
    const refusal = send(line);
    setHint(refusal ?? "");
    setStray(undefined);
    if (!refusal) draft.finish();
    field.current?.focus();
    return !refusal;
  }

  /** Gives whether it did anything. If not, Tab moves the focus as it does elsewhere. */
  function completeWord(box: HTMLTextAreaElement): boolean {
    const { room, commands = [] } = client.views;
    const exits = room?.exits.map(({ name }) => name) ?? [];
    const speakers = client.visit?.tabs.flatMap(({ entries }) =>
      entries.slice(-200).flatMap(({ event }) => event?.actorName ?? []),
    );
    const names = [room?.characters, room?.things, exits, speakers].flatMap((each) => each ?? []);
    const typed = box.value.slice(0, box.selectionStart);
    const { text, choices } = complete(typed, isTalk ? names : [...commands, ...exits], names);
    const listed = choices.length > 1 ? choices.slice(0, MAX_CHOICES_SHOWN).join(" · ") : "";
    box.setRangeText(text, 0, typed.length, "end");
    if (text !== typed) draft.edit(box.value);
    setHint(listed);
    return text !== typed || (listed !== "" && listed !== hint);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const box = event.target as HTMLTextAreaElement;
    const { key } = event;
    if (event.isComposing || event.shiftKey || event.altKey) return;
    // The arrows move the caret through text that has several lines, until it can go no further.
    const isOneLine = box.scrollHeight < 2 * Number.parseFloat(getComputedStyle(box).lineHeight);
    if (key === "Enter") submit(event);
    else if (key === "Escape") setStray(undefined);
    else if (key === "Tab" && question)
      box.form?.querySelector<HTMLElement>(".question button")?.focus();
    else if (key === "PageUp" || key === "PageDown") turnPage(key === "PageUp" ? -1 : 1);
    else if (key === "ArrowUp" && (isOneLine || box.selectionEnd === 0)) {
      draft.recall(draft.back + 1);
    } else if (key === "ArrowDown" && (isOneLine || box.selectionStart === box.value.length)) {
      draft.recall(draft.back - 1);
    } else if (key !== "Tab" || !completeWord(box)) return;
    event.preventDefault();
  }

  return (
    <form class="composer column" onSubmit={submit}>
      <p class="hint" role="status">
        {hint}
      </p>
      {question && <Question kind={question} tab={tab} onRun={runInStory} onSay={say} />}
      {isTalk && <Address tab={tab} onClose={() => client.closeConversation()} />}
      <div class="field prose">
        <div class="grows" data-text={draft.text}>
          <textarea
            ref={field}
            rows={1}
            aria-label={isTalk ? "Message" : "Command"}
            aria-describedby={isTalk ? "address" : undefined}
            placeholder={PLACEHOLDERS[tab.key] ?? "Hello, or :waves"}
            autocapitalize="off"
            enterkeyhint="send"
            value={draft.text}
            onKeyDown={onKeyDown}
            onInput={({ currentTarget }) => {
              draft.edit(currentTarget.value);
              setHint("");
            }}
          />
        </div>
        {/* A phone has no arrow keys. After the oldest line, this comes round to the draft. */}
        {draft.remembered > 0 && (draft.back > 0 || draft.text === "") && (
          <IconButton
            icon="recall"
            label="Previous line"
            onClick={() => draft.recall((draft.back + 1) % (draft.remembered + 1))}
          />
        )}
        <IconButton icon="send" label="Send" type="submit" />
      </div>
    </form>
  );
}
