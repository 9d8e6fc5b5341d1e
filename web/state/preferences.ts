import { Stored } from "./storage.ts";

export interface Preferences {
  readonly theme: "auto" | "light" | "dark";
  readonly typeface: "serif" | "sans" | "mono";
  /** A percentage of the browser's own size. */
  readonly textSize: number;
  readonly showTimes: boolean;
  readonly notify: boolean;
}

const DEFAULTS: Preferences = {
  theme: "auto",
  typeface: "serif",
  textSize: 100,
  showTimes: false,
  notify: false,
};

const stored = new Stored<Partial<Preferences>>("localStorage", "preferences");

export const loadPreferences = (): Preferences => ({ ...DEFAULTS, ...stored.read() });

/** Only the change is written, so that what another window has chosen stays. */
export function savePreferences(change: Partial<Preferences>): void {
  stored.write({ ...stored.read(), ...change });
}

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

export function applyPreferences(preferences: Preferences): void {
  const { dataset, style } = document.documentElement;
  const applyTheme = (): void => {
    const automatic = systemIsDark.matches ? "dark" : "light";
    dataset.theme = preferences.theme === "auto" ? automatic : preferences.theme;
  };
  applyTheme();
  systemIsDark.onchange = applyTheme;
  dataset.typeface = preferences.typeface;
  style.setProperty("--text-scale", String(preferences.textSize / 100));
}
