import { legibleColours } from "../../src/protocol/legible-colours.ts";
import type { Style } from "../../src/protocol/markup.ts";

/** The attributes of the element that shows a span. */
export function looksOf(style: Style): { class: string; style: Record<string, string> } {
  const colours = legibleColours(style);
  const isInked = colours && "onLight" in colours;
  const classes = [
    isInked && "inked",
    style.bold && "bold",
    style.italic && "italic",
    style.underline && "underline",
  ];
  return {
    class: classes.filter(Boolean).join(" "),
    style: isInked
      ? { "--on-light": colours.onLight, "--on-dark": colours.onDark }
      : { ...colours },
  };
}
