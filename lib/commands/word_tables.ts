/** Every table of words. To add a family of words, write its table under words/ and list it here. */
import type { LanguageWord } from "./engine.ts";
import { FILE_WORDS } from "./words/files.ts";
import { DATAFILE_WORDS, HELP_WORDS } from "./words/help.ts";
import { LISTING_WORDS } from "./words/listing.ts";
import { REPORT_WORDS } from "./words/reports.ts";
import { VIEW_WORDS } from "./words/view.ts";

/** In the order in which counters are reported and settings are dumped. */
export const WORD_TABLES: readonly (readonly LanguageWord[])[] = [
  FILE_WORDS,
  LISTING_WORDS,
  REPORT_WORDS,
  VIEW_WORDS,
  HELP_WORDS,
  DATAFILE_WORDS,
];
