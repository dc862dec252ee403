import { FILE_KEYWORDS } from "./file_keywords.ts";
import type { Keyword } from "./keyword.ts";
import { MODEL_KEYWORDS } from "./model_keywords.ts";
import { ENERGY_KEYWORDS, MOTION_KEYWORDS } from "./physics_keywords.ts";
import { VIEW_KEYWORDS } from "./view_keywords.ts";

/** Every keyword of the top section that is followed only by values, by each of its names. */
export const TOP_KEYWORDS: ReadonlyMap<string, Keyword> = new Map(
  [...MODEL_KEYWORDS, ...ENERGY_KEYWORDS, ...MOTION_KEYWORDS, ...VIEW_KEYWORDS, ...FILE_KEYWORDS]
    .flatMap((keyword) => keyword.names.map((name) => [name, keyword] as const)),
);
