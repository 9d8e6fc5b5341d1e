export interface MapRoom {
  readonly id: string;
  readonly name: string;
  /** `toId` is absent unless the room beyond is on the map and the exit is open to the reader. */
  readonly exits: readonly { readonly name: string; readonly toId?: string | undefined }[];
  /** The names of those whom the reader may find there. */
  readonly people: readonly string[];
}

/** The output of `finding.map`. */
export interface WorldMap {
  /** The reader's own place first, then the nearest. At most 500, with 5,000 exits in all. */
  readonly rooms: readonly MapRoom[];
}
