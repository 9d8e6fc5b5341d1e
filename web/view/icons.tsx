import type { JSX } from "preact";

const PATHS = {
  search: "M4 10.5a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M15.5 15.5 20 20",
  settings:
    "M4 7h9m4 0h3M4 17h3m4 0h9M13 7a2 2 0 1 0 4 0a2 2 0 1 0-4 0M7 17a2 2 0 1 0 4 0a2 2 0 1 0-4 0",
  room: "M6 20V10a6 6 0 0 1 12 0v10M3 20h18M14.5 13v1",
  send: "M12 19V5M6 11l6-6 6 6",
  recall: "M9 5 5 9l4 4M5 9h9a5 5 0 0 1 0 10h-3",
  reveal: "M3 12q9-12 18 0q-9 12-18 0M9.5 12a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0",
  page: "M4 6h16v12H4zM4 7l8 6 8-6",
  close: "M6 6l12 12M18 6 6 18",
};

type ButtonProps = JSX.IntrinsicElements["button"];

export function Icon({ icon }: { icon: keyof typeof PATHS }): JSX.Element {
  return (
    <svg viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[icon]} />
    </svg>
  );
}

export function IconButton({
  icon,
  label,
  ...rest
}: { icon: keyof typeof PATHS; label: string } & ButtonProps): JSX.Element {
  return (
    <button type="button" class={`icon ${icon}`} aria-label={label} title={label} {...rest}>
      <Icon icon={icon} />
    </button>
  );
}
