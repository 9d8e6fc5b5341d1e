const TIMEOUT_MS = 30_000;
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|::1)$/;

export interface OutgoingEmail {
  readonly fromName: string;
  readonly to: string;
  readonly subject: string;
  readonly text: string;
}

/** Sends plain text. TLS with a valid certificate is required of any server but this machine's. */
export async function sendEmail(
  smtpUrl: string,
  from: string | undefined,
  { fromName, to, subject, text }: OutgoingEmail,
): Promise<void> {
  const { createTransport } = await import("nodemailer");
  const url = new URL(smtpUrl);
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const [user, pass] = [decodeURIComponent(url.username), decodeURIComponent(url.password)];
  const secure = url.protocol === "smtps:";
  const isLocal = LOOPBACK.test(host);
  await createTransport({
    host,
    port: Number(url.port) || (secure ? 465 : 587),
    secure,
    requireTLS: !isLocal,
    ignoreTLS: isLocal,
    ...(user && { auth: { user, pass } }),
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  }).sendMail({
    from: { name: fromName, address: from ?? (user.includes("@") ? user : `noreply@${host}`) },
    to: { name: "", address: to },
    subject,
    text,
    headers: { "Auto-Submitted": "auto-generated" },
  });
}

/** `undefined` if the failure was not about the recipient. */
export function refusalOfRecipient(error: unknown): "final" | "for now" | undefined {
  const { command, responseCode = 0 } = error as { command?: string; responseCode?: number };
  if (command !== "RCPT TO") return undefined;
  return responseCode >= 500 ? "final" : "for now";
}
