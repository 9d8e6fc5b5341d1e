import * as z from "zod";

const DATABASE_URL =
  "expected a URL such as postgres://user:password@host/database, with any / ? # @ or % in the password percent-encoded";

/** An `@` or `#` after the host is a badly written password, which a message could then show. */
export function isDatabaseUrl(text: string): boolean {
  return /^postgres(ql)?:\/\/[^/?#]*(\/[^@#?]*)?(\?[^@#]*)?$/.test(text) && URL.canParse(text);
}

export const storeSettings = {
  database_url: z
    .string(DATABASE_URL)
    .refine(isDatabaseUrl, DATABASE_URL)
    .optional()
    .describe("The PostgreSQL database that holds the game. Default: SQLite, in the data folder."),
};
