/** What a plugin requires, or why it cannot be required. */
export type RequirementsOf = (plugin: string) => readonly string[] | "not installed" | "disabled";

/** Why a plugin cannot have all that it `requires`, if it cannot. */
export function unmetRequirement(
  plugin: string,
  requirementsOf: RequirementsOf,
): string | undefined {
  const seen = new Set<string>();
  const search = (path: readonly string[], name: string): string | undefined => {
    const chain = (): string => `it requires ${[...path.slice(1), name].join(", which requires ")}`;
    if (name === plugin && path.length > 0) return `${chain()}: requirements cannot form a cycle`;
    if (seen.has(name)) return undefined;
    seen.add(name);
    const required = requirementsOf(name);
    if (typeof required === "string") return `${chain()}, which is ${required}`;
    return required.map((next) => search([...path, name], next)).find(Boolean);
  };
  return search([], plugin);
}
