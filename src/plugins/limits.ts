// What one plugin may use. docs/plugins.md states each of these.
export const KIB = 1024;
export const MIB = 1024 * KIB;

export const HANDLER_TIMEOUT_MS = 5000;
export const MEMORY_MIB = 128;
/** Events this deep, each an answer to the last, reach players and no plugin. */
export const MAX_DEPTH = 8;

export const MAX_EFFECTS_PER_HANDLER = 1000;
/** For what no player's typing has caused, after a burst of one handler's worth. */
export const UNPROMPTED_LINES_PER_SECOND = 100;
export const MAX_WORLD_WRITES_PER_HANDLER = 100;
/** For a handler that changes the world. A read counts once for each KiB of its question and answer. */
export const MAX_READS_CHECKED = 10_000;
/** A handler whose reads have changed runs again, within both of these. */
export const MAX_RUNS = 20;
export const RERUN_SECONDS = 10;
export const MAX_BYTES_PER_HANDLER = 2 * MIB;
export const MAX_PAYLOAD_BYTES = 256 * KIB;

export const MAX_COMMANDS = 100;
export const MAX_EVENT_TYPES = 100;
export const MAX_TIMERS = 100;
export const MIN_REPEAT_SECONDS = 0.1;
export const MAX_TIMER_SECONDS = 2_000_000;

export const MAX_KEY_BYTES = 256;
export const MAX_VALUE_BYTES = 256 * KIB;
/** For each MiB of the setting `plugin_store_mib`. */
export const KEYS_PER_MIB = 3125;
export const MAX_KEYS_LISTED = 1000;
export const MAX_ENTITIES_MADE = 10_000;

export const MAX_TRAIT_BYTES = 4 * KIB;
export const MAX_FOUND_BY_TRAIT = 1000;
export const MAX_RULE_MESSAGE_LENGTH = 500;
export const MAX_LOOK_SECTION_LENGTH = 2000;
export const MAX_WORDINGS = 8;
export const WRAP_TIMEOUT_MS = 250;

export const MAX_FILE_CALL_BYTES = 256 * KIB;
export const MAX_PATH_BYTES = 255;
/** Folders count too. */
export const MAX_FILES = 2000;
export const MAX_FOLDER_BYTES = 64 * MIB;

export const MAX_ENTITIES_LISTED = 500;
export const MAX_MAIL_BYTES = 32 * KIB;
export const MAX_HELP_TOPICS = 100;
export const MAX_HELP_LENGTH = 16_000;
/** Schedules, steps, provided functions and HTTP handlers, in all. */
export const MAX_NAMED_HANDLERS = 200;
/** What a question or an HTTP request keeps for its handler. */
export const MAX_STATE_BYTES = 16 * KIB;
export const MAX_QUESTION_LENGTH = 4000;
export const MAX_CHOICES = 24;
/** For all of one handler's calls to other plugins, from the first. */
export const CALL_SECONDS = 10;

/** Of a request's body, and of an answer's. */
export const MAX_HTTP_BYTES = 256 * KIB;
export const HTTP_SECONDS = 10;
export const MAX_HTTP_SECONDS = 60;
export const MAX_REDIRECTS = 5;
/** Those whose answers have yet to be handled. */
export const MAX_HTTP_REQUESTS = 100;
export const HTTP_REQUESTS_PER_SECOND = 10;
