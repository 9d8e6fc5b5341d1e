import { Stored } from "./storage.ts";

/** The Gateway that served this page wrote the id of its client here. A copy kept elsewhere has none. */
const OWN = document.querySelector<HTMLMetaElement>("meta[name=client]")?.content;
const tried = new Stored<string>("sessionStorage", "update");

/**
 * Reloads the page if the Gateway has another client than this one. Call it only when a reload
 * would lose nothing. Each client is tried once, in case a proxy goes on serving the old page.
 */
export function updateClient(offered: string | undefined): void {
  if (!OWN || !offered) return;
  if (offered === OWN) tried.write(undefined);
  else if (tried.read() !== offered && tried.write(offered)) location.reload();
}
