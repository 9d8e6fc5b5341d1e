import type { CALLS } from "../api/call-functions.ts";
import type { Implementation } from "../api/functions.ts";
import type { HTTP } from "../api/http-functions.ts";
import type { HELP } from "../api/notice-functions.ts";
import type { QUESTIONS } from "../api/question-functions.ts";
import type { SCHEDULES } from "../api/schedule-functions.ts";
import { nextRunMs } from "../cron.ts";
import type { HelpTopic, NamedHandler } from "../host.ts";
import { MAX_HELP_LENGTH, MAX_HELP_TOPICS, MAX_NAMED_HANDLERS } from "../limits.ts";

const HANDLER_NAME = /^[A-Za-z0-9_][\w.-]{0,127}$/;
const TOPIC_NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N} -]{0,39}$/u;

/** What a plugin says of itself while it loads, beside its commands and the events that it hears. */
export class Declarations {
  readonly handlers: NamedHandler[] = [];
  readonly topics: HelpTopic[] = [];

  namesFor(kind: string): string[] {
    return this.handlers.filter((handler) => handler.kind === kind).map(({ name }) => name);
  }
}

interface Loading {
  readonly kind: string;
  readonly declarations: Declarations;
}

type Declaring = typeof SCHEDULES &
  typeof HELP &
  Pick<typeof QUESTIONS & typeof CALLS & typeof HTTP, "on_answer" | "provide" | "on_http_response">;

export const declaring: Implementation<Declaring, Loading> = {
  on_answer: (loading, { step }) => addHandler(loading, { kind: "on_answer", name: step }),
  on_http_response: (loading, { name }) => addHandler(loading, { kind: "on_http_response", name }),
  provide: (loading, { name }) => addHandler(loading, { kind: "provide", name }),

  schedule(loading, { name, cron }) {
    nextRunMs(cron.trim(), "UTC", Date.now());
    addHandler(loading, { kind: "schedule", name, cron: cron.trim() });
  },

  help_topic({ kind, declarations: { topics } }, { name: given, text }) {
    checkRoom(kind, topics, MAX_HELP_TOPICS);
    const name = given.trim().toLowerCase();
    if (!TOPIC_NAME.test(name)) {
      throw new Error("a topic's name has up to 40 letters, digits, spaces and hyphens");
    }
    if (text.length > MAX_HELP_LENGTH) {
      throw new Error(`a topic has at most ${MAX_HELP_LENGTH} characters`);
    }
    if (topics.some((topic) => topic.name === name)) {
      throw new Error(`"${name}" is already one of its topics`);
    }
    topics.push({ name, text });
  },
};

function addHandler({ kind, declarations: { handlers } }: Loading, added: NamedHandler): void {
  checkRoom(kind, handlers, MAX_NAMED_HANDLERS);
  if (!HANDLER_NAME.test(added.name)) {
    throw new Error("a name has up to 128 letters, digits and _ . -");
  }
  if (handlers.some((other) => other.kind === added.kind && other.name === added.name)) {
    throw new Error(`"${added.name}" already has a handler`);
  }
  handlers.push(added);
}

function checkRoom(kind: string, declared: readonly unknown[], most: number): void {
  if (kind !== "load") throw new Error("call this while the plugin loads, not from a handler");
  if (declared.length >= most) throw new Error(`a plugin can declare at most ${most} of these`);
}
