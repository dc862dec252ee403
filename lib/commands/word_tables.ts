/** Every table of words. To add a family of words, write its table under words/ and list it here. */
import type { LanguageWord } from "./engine.ts";

/** In the order in which counters are reported and settings are dumped. */
export const WORD_TABLES: readonly (readonly LanguageWord[])[] = [];
