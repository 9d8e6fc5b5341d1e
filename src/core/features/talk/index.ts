import type { Feature } from "../../feature.ts";
import { speech } from "./speech.ts";

export const talk: Feature[] = [speech];
