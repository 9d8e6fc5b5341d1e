export const COLOUR_DEPTHS = ["none", "16", "256", "true"] as const;
export const CHARSETS = ["utf-8", "latin-1", "ascii"] as const;
export const MIN_WIDTH = 20;
export const MAX_WIDTH = 1000;

export type ColourDepth = (typeof COLOUR_DEPTHS)[number];
export type Charset = (typeof CHARSETS)[number];

/** The view `preferences`: what a player has chosen. Whatever is left out is up to the client. */
export interface PreferencesView {
  readonly colour?: ColourDepth;
  readonly charset?: Charset;
  /** In columns. */
  readonly width?: number;
  readonly screenReader?: boolean;
}
