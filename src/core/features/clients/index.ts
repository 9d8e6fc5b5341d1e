import type { Feature } from "../../game/feature.ts";
import { panels } from "./panels.ts";
import { preferences } from "./preferences.ts";
import { standardViews } from "./standard-views.ts";

export const clients: Feature[] = [standardViews, preferences, panels];
