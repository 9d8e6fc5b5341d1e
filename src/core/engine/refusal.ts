/** Stops a command or a login, undoes what it did, and tells the player why. */
export class Refusal extends Error {
  /** The API's `error` field. */
  readonly code: string;

  constructor(message: string, code = message) {
    super(message);
    this.code = code;
  }
}

export function permissionDenied(message = "Permission denied."): Refusal {
  return new Refusal(message, "Permission denied");
}
