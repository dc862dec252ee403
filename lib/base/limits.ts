/** The limits on what a user may ask for, all set far above real use. docs/limits.md states them. */

export const MAX_INCLUDE_DEPTH = 10;
/** In one datafile. A few files that include each other many times could otherwise make billions of lines. */
export const MAX_INCLUDES = 10_000;
/** Of `read` and `exec`. */
export const MAX_COMMAND_FILE_DEPTH = 100;

/** Of commands, procedures and functions that call each other. */
export const MAX_CALL_DEPTH = 250_000;

export const MAX_MACRO_DEPTH = 100;
/** The uses of macros in one line or command, those inside other macros included, and the characters that they give. */
export const MAX_MACRO_USES = 100_000;
export const MAX_MACRO_TEXT = 10_000_000;

/** Grammar rules that are open at once. A bracket opens six and an `else if` three. The stack has room for 3,000. */
export const MAX_RULE_DEPTH = 2000;
/** Signs, comparisons or steps of a path in a row, each of which nests the tree one deeper. */
export const MAX_CHAIN_DEPTH = 300;

/** In bytes. */
export const MAX_LINE_LENGTH = 2 ** 27;
/** In characters, of a string that a script makes. A much longer one could not be read back from a dump. */
export const MAX_STRING_LENGTH = 2 ** 21;

export const MAX_ARRAY_ENTRIES = 2 ** 27;
/** Of an array of strings, or one that is turned into text. Both lie on the JavaScript heap. */
export const MAX_TEXT_ENTRIES = 2 ** 23;
/** For each element. */
export const MAX_ATTRIBUTE_ENTRIES = 100_000;

/** The largest id, and so the most elements, of one kind. */
export const MAX_ELEMENTS = 200_000_000;
/** How many ids a datafile may pass over when its numbers are kept. Each takes room as an element does. */
export const MAX_UNUSED_IDS = 20_000_000;

/** On one element. Which of them a vertex has hit is kept in the bits of one integer. */
export const MAX_CONSTRAINTS = 32;

export const MAX_LAGRANGE_ORDER = 20;
export const MAX_INTEGRAL_ORDER = 100;
/** Found at once. The time grows as the cube of their number. */
export const MAX_EIGENPAIRS = 1000;

/** The size of a coordinate. Squares of lengths must not overflow. */
export const MAX_COORDINATE = 1e150;
