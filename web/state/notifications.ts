/** Gives whether they are allowed. Browsers offer them only over HTTPS or on localhost. */
export async function askToNotify(): Promise<boolean> {
  return "Notification" in globalThis && (await Notification.requestPermission()) === "granted";
}

/** A later notification with the same title replaces this one. */
export function notify(title: string, body: string, onClick: () => void): void {
  try {
    new Notification(title, { body: body.slice(0, 300), tag: title }).onclick = () => {
      focus();
      onClick();
    };
  } catch {
    // Some phones refuse them to a page. The count in the title still shows.
  }
}
