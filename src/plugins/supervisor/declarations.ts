import type { CALLS } from "../api/call-functions.ts";
import type { BASICS, Implementation } from "../api/functions.ts";
import type { HTTP } from "../api/http-functions.ts";
import type { HELP } from "../api/notice-functions.ts";
import type { QUESTIONS } from "../api/question-functions.ts";
import type { SCHEDULES } from "../api/schedule-functions.ts";
import type { WRAPS } from "../api/wrap-functions.ts";
import { nextRunMs } from "../cron.ts";
import type { CommandDeclaration, HelpTopic, Host, NamedHandler } from "../host.ts";
import {
  MAX_COMMANDS,
  MAX_EVENT_TYPES,
  MAX_HELP_LENGTH,
  MAX_HELP_TOPICS,
  MAX_NAMED_HANDLERS,
} from "../limits.ts";

const COMMAND_WORD = /^[+@]?[\p{L}\p{N}][\p{L}\p{N}_.+-]{0,39}$/u;
const HANDLER_NAME = /^[A-Za-z0-9_][\w.-]{0,127}$/;
const TOPIC_NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N} -]{0,39}$/u;

/** What a plugin says of itself while it loads. */
export class Declarations {
  readonly commands: CommandDeclaration[] = [];
  readonly eventTypes: string[] = [];
  readonly handlers: NamedHandler[] = [];
  readonly topics: HelpTopic[] = [];

  namesFor(kind: string): string[] {
    return this.handlers.filter((handler) => handler.kind === kind).map(({ name }) => name);
  }
}

interface Loading {
  readonly kind: string;
  readonly declarations: Declarations;
  readonly surroundings: {
    readonly host: Host;
    readonly plugin: string;
    readonly isBundled: boolean;
  };
  need(capability: string): void;
}

type Declaring = Pick<typeof BASICS, "on" | "command"> &
  typeof WRAPS &
  typeof SCHEDULES &
  typeof HELP &
  Pick<typeof QUESTIONS & typeof CALLS & typeof HTTP, "on_answer" | "provide" | "on_http_response">;

export const declaring: Implementation<Declaring, Loading> = {
  on(loading, { type }) {
    checkRoom(loading.kind, loading.declarations.eventTypes, MAX_EVENT_TYPES);
    loading.declarations.eventTypes.push(type);
  },

  command(loading, { name, options = {} }) {
    checkRoom(loading.kind, loading.declarations.commands, MAX_COMMANDS);
    const switches = Object.entries(options.switches ?? {});
    const command = {
      name: commandWord(name),
      options: {
        ...options,
        near: options.near?.toLowerCase(),
        aliases: options.aliases?.map(commandWord),
        switches: Object.fromEntries(switches.map(([word, help]) => [commandWord(word), help])),
      },
    };
    const { host, plugin, isBundled } = loading.surroundings;
    host.checkCommands(plugin, {
      isBundled,
      commands: [...loading.declarations.commands, command],
    });
    loading.declarations.commands.push(command);
  },

  wrap(loading, { name, options = {} }) {
    checkRoom(loading.kind, loading.declarations.commands, MAX_COMMANDS);
    const { host, plugin, isBundled } = loading.surroundings;
    const wrapper = { name: name.toLowerCase(), options: {}, wraps: options };
    loading.need(host.capabilityToWrap(wrapper.name));
    host.checkCommands(plugin, {
      isBundled,
      commands: [...loading.declarations.commands, wrapper],
    });
    loading.declarations.commands.push(wrapper);
  },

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
  if (declared.length >= most) throw new Error(`a plugin can call this at most ${most} times`);
}

function commandWord(word: string): string {
  if (COMMAND_WORD.test(word)) return word.toLowerCase();
  throw new Error(
    `"${word}" must be one word of up to 40 letters and digits, perhaps after + or @`,
  );
}
