import * as z from "zod";

const SMTP_URL =
  "expected a URL such as smtp://user:password@host:587, with any / ? # @ or % in the user or password percent-encoded";
const FROM = "expected an address such as game@example.org";

function isSmtpUrl(text: string): boolean {
  try {
    decodeURIComponent(text);
  } catch {
    return false;
  }
  return /^smtps?:\/\/[^/?#]+\/?$/.test(text) && URL.canParse(text);
}

export const emailSettings = {
  smtp_url: z
    .string(SMTP_URL)
    .refine(isSmtpUrl, SMTP_URL)
    .optional()
    .describe(
      "The server that sends the game's email: smtp:// for STARTTLS, or smtps://. Default: no email.",
    ),
  smtp_from: z
    .email(FROM)
    .optional()
    .describe(
      "The address that email comes from. Default: the user in smtp_url if that is one, or noreply at its host.",
    ),
};
