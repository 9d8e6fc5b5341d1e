import { permissionDenied, Refusal } from "../engine/refusal.ts";

/** A denial that others may see, such as a rattle at a locked door. */
export class WitnessedRefusal extends Refusal {
  /** Runs in a transaction of its own, once the command has been undone. */
  readonly witness: () => void;

  constructor(message: string, witness: () => void) {
    super(message, permissionDenied().code);
    this.witness = witness;
  }
}
