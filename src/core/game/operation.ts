// What a feature can be asked and told to do, as data in and data out. A command is wording over
// these, and so is a web page, so one check guards both.
import * as z from "zod";
import { permissionDenied, Refusal } from "../engine/refusal.ts";
import { checkVoice, hasPower } from "../world/authority.ts";
import type { Entity } from "../world/entity.ts";
import type { PowerName } from "../world/powers.ts";
import type { Role } from "../world/roles.ts";
import type { World } from "../world/world.ts";
import type { Game } from "./game.ts";

/** Whoever asks. A command's `Call` is one. The character need not be connected. */
export interface Asker {
  readonly game: Game;
  readonly world: World;
  readonly executor: Entity;
}

/** Someone who may not have logged in. */
export type Visitor = Omit<Asker, "executor"> & { readonly executor: Entity | undefined };

interface Guard<Input extends z.ZodType> {
  /** As in `scenes.publish`. Gateways ask by this, so it never changes. */
  readonly name: string;
  readonly input: Input;
  /** The least role that may ask. */
  readonly role: Role;
  readonly power?: PowerName;
  /** It shows the character's own words to others, so a muted character may not. */
  readonly speech?: boolean;
}

/** Reads, and changes nothing. Its output is JSON data. */
export interface Query<Input = never, Output = unknown> {
  readonly name: string;
  read(visitor: Visitor, input: Input): Promise<Output>;
}

/** Changes the game. Its output is JSON data. */
export interface Mutation<Input = never, Output = unknown> {
  readonly name: string;
  /** Does any waiting, and gives the step that takes effect. Call that inside a transaction. */
  prepare(asker: Asker, input: Input): Promise<() => Output>;
}

export type Operation = Query | Mutation;

export function defineQuery<Input extends z.ZodType, Output>(
  spec: Guard<Input> & { read(asker: Asker, input: z.output<Input>): Output | Promise<Output> },
): Query<z.input<Input>, Output> {
  return {
    name: spec.name,
    read: async (visitor, input) => spec.read(admitted(visitor, spec), parsed(spec.input, input)),
  };
}

/** A query that needs no login. It must itself leave out what the visitor may not see. */
export function definePublicQuery<Input extends z.ZodType, Output>(
  spec: Pick<Guard<Input>, "name" | "input"> & {
    read(visitor: Visitor, input: z.output<Input>): Output | Promise<Output>;
  },
): Query<z.input<Input>, Output> {
  return {
    name: spec.name,
    read: async (visitor, input) => spec.read(visitor, parsed(spec.input, input)),
  };
}

export function defineMutation<Input extends z.ZodType, Output, Prepared = undefined>(
  spec: Guard<Input> & {
    /** It must change nothing. */
    prepare?(asker: Asker, input: z.output<Input>): Promise<Prepared>;
    run(asker: Asker, input: z.output<Input>, prepared: Prepared): Output;
  },
): Mutation<z.input<Input>, Output> {
  return {
    name: spec.name,
    async prepare(asker, given) {
      const asking = admitted(asker, spec);
      const input = parsed(spec.input, given);
      const prepared = (await spec.prepare?.(asking, input)) as Prepared;
      // The character may have lost its role or its voice meanwhile.
      return () => spec.run(admitted(asker, spec), input, prepared);
    },
  };
}

/** The asker as it is now, if it may ask. */
function admitted({ game, world, executor: given }: Visitor, guard: Guard<z.ZodType>): Asker {
  const executor = given && world.entities.get(given.id);
  if (!executor) throw permissionDenied("Log in first.");
  if (!world.hasRole(executor, guard.role)) throw permissionDenied();
  if (guard.power && !hasPower(world, executor, guard.power)) throw permissionDenied();
  if (guard.speech) checkVoice(world, executor);
  return { game, world, executor };
}

function parsed<Input extends z.ZodType>(schema: Input, input: unknown): z.output<Input> {
  const result = z.safeParse(schema, input, { error: plainly });
  if (result.success) return result.data;
  const [{ path, message } = { path: [], message: "" }] = result.error.issues;
  throw new Refusal(path.length > 0 ? `${path.join(".")}: ${message}` : message);
}

/** A player's wording for a limit, where the schema gives none. */
function plainly(issue: z.core.$ZodRawIssue): string | undefined {
  const unit = issue.origin === "string" ? " characters" : "";
  if (issue.code === "too_big") return `Give at most ${issue.maximum}${unit}.`;
  if (issue.code !== "too_small") return undefined;
  return unit && issue.minimum === 1
    ? "It cannot be empty."
    : `Give at least ${issue.minimum}${unit}.`;
}
