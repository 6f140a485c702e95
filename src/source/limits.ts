/** The limits that keep every stage within the JavaScript stack and near linear. docs/diagnostics.md lists them. */

/** How deep the parsers may recurse. It is counted as solc counts it, so that both refuse the same programs. */
export const MAX_PARSER_DEPTH = 1200;

/** The height of one expression. Chains such as `a + b + c` and `a.b().c()` add to it without nesting. */
export const MAX_EXPRESSION_HEIGHT = 1000;

/** The height of one type, as in `uint[][]` or mappings of mappings. The code to copy it grows faster than that. */
export const MAX_TYPE_HEIGHT = 128;

/** The modifiers on one function, each of which is compiled inside the one before. */
export const MAX_MODIFIERS = 128;

export const MAX_SOURCE_BYTES = 64 * 1024 * 1024;

/** How many errors a compilation reports, and how many warnings each of its sources; both are solc's numbers. */
export const MAX_ERRORS = 256;
export const MAX_WARNINGS = 255;

/** How many syntax errors of one file are worth reading. */
export const MAX_SYNTAX_ERRORS = 50;
