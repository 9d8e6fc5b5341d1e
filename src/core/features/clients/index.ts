import type { Feature } from "../../feature.ts";
import { panels } from "./panels.ts";
import { preferences } from "./preferences.ts";
import { standardViews } from "./standard-views.ts";

export const clients: Feature[] = [standardViews, preferences, panels];
