import type { AdminService } from "./gen/holomush/admin/v1/admin.js";

type Methods = typeof AdminService;

/** The admin service as plain functions: what the Core implements, and what a command calls. */
export type Admin = {
  [Name in keyof Methods]: (
    request: ReturnType<Methods[Name]["requestDeserialize"]>,
  ) => Promise<ReturnType<Methods[Name]["responseDeserialize"]>>;
};

/** The part that needs only the game's database and files, and so also works on a stopped game. */
export type RecordsAdmin = Pick<
  Admin,
  | Extract<keyof Admin, `${string}User${string}` | `${string}Certificate${string}`>
  | "setPassword"
  | "setRole"
  | "auditReading"
>;
