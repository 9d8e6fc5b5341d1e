/** Plain JSON data, never modified in place. */
export interface Row {
  readonly id: string;
}
