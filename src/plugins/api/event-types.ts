const TYPE = /^[a-z][a-z0-9_.:-]{0,63}$/i;

/** The types that players are shown, of those that a plugin can emit. */
export const SPOKEN_TYPES: readonly string[] = ["say", "pose", "emit", "system"];

/** These say that the game did something, which only the game can know. */
export const ENGINE_TYPES =
  /^(arrive|leave|move|connect|disconnect|page|whisper|ooc|mail|(object|channel|scene|staff)_.*)$/i;

/** Why no event can have this type, if none can. */
export function problemWithType(type: string): string | undefined {
  if (!TYPE.test(type)) return "a type is up to 64 letters, digits and _ . : -";
  const lower = type.toLowerCase();
  const isTheGames = SPOKEN_TYPES.includes(lower) || ENGINE_TYPES.test(lower);
  return isTheGames && type !== lower ? `write the type as "${lower}"` : undefined;
}
