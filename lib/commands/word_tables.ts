/** Every table of words. To add a family of words, write its table under words/ and list it here. */
import type { LanguageWord } from "./engine.ts";
import { ADJUSTING_WORDS } from "./words/adjusting.ts";
import { BODY_ATTRIBUTES } from "./words/attributes/bodies.ts";
import { COMMON_ATTRIBUTES } from "./words/attributes/common.ts";
import { COORDINATE_ATTRIBUTES } from "./words/attributes/coordinates.ts";
import { CURVATURE_ATTRIBUTES } from "./words/attributes/curvature.ts";
import { EDGE_AND_FACET_ATTRIBUTES } from "./words/attributes/edges_and_facets.ts";
import { SIZE_ATTRIBUTES } from "./words/attributes/sizes.ts";
import { VERTEX_ATTRIBUTES } from "./words/attributes/vertices.ts";
import { COUNTER_WORDS } from "./words/counters.ts";
import { DEBUGGING_WORDS } from "./words/debugging.ts";
import { DESCENT_SETTING_WORDS } from "./words/descent_settings.ts";
import { ELEMENT_ORDER_WORDS } from "./words/element_order.ts";
import { ENERGY_SETTING_WORDS } from "./words/energy_settings.ts";
import { FILE_WORDS } from "./words/files.ts";
import { FIXING_WORDS } from "./words/fixing.ts";
import { FOAM_WORDS } from "./words/foams.ts";
import { DATAFILE_WORDS, HELP_WORDS } from "./words/help.ts";
import { INERT_WORDS } from "./words/inert.ts";
import { JIGGLE_WORDS } from "./words/jiggles.ts";
import { KEYWORDS } from "./words/keywords.ts";
import { LISTING_WORDS } from "./words/listing.ts";
import { MATHEMATICS_WORDS } from "./words/mathematics.ts";
import { MEASUREMENT_WORDS } from "./words/measurements.ts";
import { CHECKING_WORDS } from "./words/mesh/checking.ts";
import { MESH_COUNTER_WORDS } from "./words/mesh/counters.ts";
import { CUTOFF_WORDS } from "./words/mesh/cutoffs.ts";
import { GROOMING_WORDS } from "./words/mesh/grooming.ts";
import { POPPING_WORDS } from "./words/mesh/popping.ts";
import { SURGERY_WORDS } from "./words/mesh/surgery.ts";
import { WHOLE_SURFACE_WORDS } from "./words/mesh/whole_surface.ts";
import { MOTION_WORDS } from "./words/motion.ts";
import { NEWTON_WORDS } from "./words/newton/commands.ts";
import { NEWTON_SETTING_WORDS } from "./words/newton/settings.ts";
import { OBSOLETE_WORDS } from "./words/obsolete.ts";
import { PICTURE_OUTPUT_WORDS } from "./words/pictures/output_words.ts";
import { SCREEN_WORDS } from "./words/pictures/screen.ts";
import { PICTURE_SETTING_WORDS } from "./words/pictures/settings.ts";
import { SHOW_WORDS } from "./words/pictures/show.ts";
import { VIEW_WORDS } from "./words/pictures/view.ts";
import { PRINTING_WORDS } from "./words/printing.ts";
import { RELAX_WORDS } from "./words/relax.ts";
import { REPORT_WORDS } from "./words/reports.ts";
import { SESSION_WORDS } from "./words/session.ts";

/** In the order in which counters are reported and settings are dumped. */
export const WORD_TABLES: readonly (readonly LanguageWord[])[] = [
  KEYWORDS,
  MATHEMATICS_WORDS,
  PRINTING_WORDS,
  SESSION_WORDS,
  DEBUGGING_WORDS,
  MEASUREMENT_WORDS,
  COMMON_ATTRIBUTES,
  COORDINATE_ATTRIBUTES,
  CURVATURE_ATTRIBUTES,
  SIZE_ATTRIBUTES,
  VERTEX_ATTRIBUTES,
  EDGE_AND_FACET_ATTRIBUTES,
  BODY_ATTRIBUTES,
  FIXING_WORDS,
  ADJUSTING_WORDS,
  MOTION_WORDS,
  NEWTON_WORDS,
  RELAX_WORDS,
  FOAM_WORDS,
  JIGGLE_WORDS,
  ELEMENT_ORDER_WORDS,
  DESCENT_SETTING_WORDS,
  ENERGY_SETTING_WORDS,
  NEWTON_SETTING_WORDS,
  INERT_WORDS,
  COUNTER_WORDS,
  CHECKING_WORDS,
  MESH_COUNTER_WORDS,
  CUTOFF_WORDS,
  GROOMING_WORDS,
  POPPING_WORDS,
  SURGERY_WORDS,
  WHOLE_SURFACE_WORDS,
  SHOW_WORDS,
  PICTURE_SETTING_WORDS,
  SCREEN_WORDS,
  PICTURE_OUTPUT_WORDS,
  OBSOLETE_WORDS,
  FILE_WORDS,
  LISTING_WORDS,
  REPORT_WORDS,
  VIEW_WORDS,
  HELP_WORDS,
  DATAFILE_WORDS,
];
