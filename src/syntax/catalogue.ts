/**
 * Every problem that Brocket can find in a grammar. Codes below 1000 have ANTLR 4.13's number, severity and wording,
 * because build scripts and editors match on them; Brocket's own start at 1000. `docs/reference/errors.md` gives the fix for each.
 */

export type Severity = "error" | "warning";

export interface CatalogueEntry {
  readonly code: number;
  readonly severity: Severity;
  /** The message, with `{0}`, `{1}`, … standing for the arguments of a report. */
  readonly format: string;
}

const error = (code: number, format: string): CatalogueEntry => ({ code, severity: "error", format });
const warning = (code: number, format: string): CatalogueEntry => ({ code, severity: "warning", format });

export const catalogue = {
  // Files and the command line.
  FILE_AND_GRAMMAR_NAME_DIFFER: error(8, "grammar name {0} and file name {1} differ"),
  WARNING_TREATED_AS_ERROR: error(10, "warning treated as error"),
  TOKENS_FILE_SYNTAX_ERROR: error(21, ".tokens file syntax error {0}:{1}"),
  CANNOT_CREATE_TARGET_GENERATOR: error(31, "cannot generate {0} code"),

  // The grammar.
  SYNTAX_ERROR: error(50, "syntax error: {0}"),
  RULE_REDEFINITION: error(51, "rule {0} redefinition; previous at line {1}"),
  LEXER_RULES_NOT_ALLOWED: error(52, "lexer rule {0} not allowed in parser"),
  PARSER_RULES_NOT_ALLOWED: error(53, "parser rule {0} not allowed in lexer"),
  REPEATED_PREQUEL: error(54, "repeated grammar prequel spec (options, tokens, or import); please merge"),
  UNDEFINED_RULE_REF: error(56, "reference to undefined rule: {0}"),
  UNDEFINED_RULE_IN_NONLOCAL_REF: error(57, "reference to undefined rule {0} in non-local ref {1}"),
  TOKEN_NAMES_MUST_START_UPPER: error(60, "token names must start with an uppercase letter: {0}"),
  UNKNOWN_SIMPLE_ATTRIBUTE: error(63, "unknown attribute reference {0} in {1}"),
  INVALID_RULE_PARAMETER_REF: error(64, "parameter {0} of rule {1} is not accessible in this scope: {2}"),
  UNKNOWN_RULE_ATTRIBUTE: error(65, "unknown attribute {0} for rule {1} in {2}"),
  UNKNOWN_ATTRIBUTE_IN_SCOPE: error(66, "attribute {0} isn't a valid property in {1}"),
  ISOLATED_RULE_REF: error(67, "missing attribute access on rule reference {0} in {1}"),
  LABEL_CONFLICTS_WITH_RULE: error(69, "label {0} conflicts with rule with same name"),
  LABEL_CONFLICTS_WITH_TOKEN: error(70, "label {0} conflicts with token with same name"),
  LABEL_CONFLICTS_WITH_ARG: error(72, "label {0} conflicts with parameter with same name"),
  LABEL_CONFLICTS_WITH_RETVAL: error(73, "label {0} conflicts with return value with same name"),
  LABEL_CONFLICTS_WITH_LOCAL: error(74, "label {0} conflicts with local with same name"),
  LABEL_TYPE_CONFLICT: error(75, "label {0} type mismatch with previous definition: {1}"),
  RETVAL_CONFLICTS_WITH_ARG: error(76, "return value {0} conflicts with parameter with same name"),
  MISSING_RULE_ARGS: error(79, "missing argument(s) on rule reference: {0}"),
  RULE_HAS_NO_ARGS: error(80, "rule {0} has no defined parameters"),
  ILLEGAL_OPTION: warning(83, "unsupported option {0}"),
  ILLEGAL_OPTION_VALUE: warning(84, "unsupported option value {0}={1}"),
  ACTION_REDEFINITION: error(94, "redefinition of {0} action"),
  NO_RULES: error(99, "grammar {0} has no rules"),
  TOKEN_NAME_REASSIGNMENT: warning(108, "token name {0} is already defined"),
  OPTIONS_IN_DELEGATE: warning(109, "options ignored in imported grammar {0}"),
  CANNOT_FIND_IMPORTED_GRAMMAR: error(110, "can't find or load grammar {0}"),
  INVALID_IMPORT: error(111, "{0} grammar {1} cannot import {2} grammar {3}"),
  IMPORT_NAME_CLASH: error(113, "{0} grammar {1} and imported {2} grammar {3} both generate {4}"),
  CANNOT_FIND_TOKENS_FILE_REFD_IN_GRAMMAR: error(114, "cannot find tokens file {0}"),
  LEFT_RECURSION_CYCLES: error(119, "The following sets of rules are mutually left-recursive {0}"),
  MODE_NOT_IN_LEXER: error(120, "lexical modes are only allowed in lexer grammars"),
  CANNOT_FIND_ATTRIBUTE_NAME_IN_DECL: error(121, "cannot find an attribute name in attribute declaration"),
  RULE_WITH_TOO_FEW_ALT_LABELS: error(122, "rule {0}: must label all alternatives or none"),
  ALT_LABEL_REDEF: error(123, "rule alt label {0} redefined in rule {1}, originally in rule {2}"),
  ALT_LABEL_CONFLICTS_WITH_RULE: error(124, "rule alt label {0} conflicts with rule {1}"),
  IMPLICIT_TOKEN_DEFINITION: warning(125, "implicit definition of token {0} in parser"),
  IMPLICIT_STRING_DEFINITION: error(
    126,
    "cannot create implicit token for string literal in non-combined grammar: {0}",
  ),
  ATTRIBUTE_IN_LEXER_ACTION: error(128, "attribute references not allowed in lexer actions: ${0}"),
  LABEL_BLOCK_NOT_A_SET: error(130, "label {0} assigned to a block which is not a set"),
  EXPECTED_NON_GREEDY_WILDCARD_BLOCK: warning(
    131,
    "greedy block (){0} contains wildcard; the non-greedy syntax (){0}? may be preferred",
  ),
  LEXER_COMMAND_PLACEMENT_ISSUE: error(133, "->command in lexer rule {0} must be last element of single outermost alt"),
  ASSIGNMENT_TO_LIST_LABEL: error(135, "cannot assign a value to list label {0}"),
  RETVAL_CONFLICTS_WITH_RULE: error(136, "return value {0} conflicts with rule with same name"),
  RETVAL_CONFLICTS_WITH_TOKEN: error(137, "return value {0} conflicts with token with same name"),
  ARG_CONFLICTS_WITH_RULE: error(138, "parameter {0} conflicts with rule with same name"),
  ARG_CONFLICTS_WITH_TOKEN: error(139, "parameter {0} conflicts with token with same name"),
  LOCAL_CONFLICTS_WITH_RULE: error(140, "local {0} conflicts with rule with same name"),
  LOCAL_CONFLICTS_WITH_TOKEN: error(141, "local {0} conflicts with rule token same name"),
  LOCAL_CONFLICTS_WITH_ARG: error(142, "local {0} conflicts with parameter with same name"),
  LOCAL_CONFLICTS_WITH_RETVAL: error(143, "local {0} conflicts with return value with same name"),
  INVALID_LITERAL_IN_LEXER_SET: error(144, "multi-character literals are not allowed in lexer sets: {0}"),
  MODE_WITHOUT_RULES: error(145, "lexer mode {0} must contain at least one non-fragment rule"),
  EPSILON_TOKEN: warning(146, "non-fragment lexer rule {0} can match the empty string"),
  NO_NON_LR_ALTS: error(147, "left recursive rule {0} must contain an alternative which is not left recursive"),
  EPSILON_LR_FOLLOW: error(
    148,
    "left recursive rule {0} contains a left recursive alternative which can be followed by the empty string",
  ),
  INVALID_LEXER_COMMAND: error(149, "lexer command {0} does not exist or is not supported by the current target"),
  MISSING_LEXER_COMMAND_ARGUMENT: error(150, "missing argument for lexer command {0}"),
  UNWANTED_LEXER_COMMAND_ARGUMENT: error(151, "lexer command {0} does not take any arguments"),
  UNTERMINATED_STRING_LITERAL: error(152, "unterminated string literal"),
  EPSILON_CLOSURE: error(
    153,
    "rule {0} contains a closure with at least one alternative that can match an empty string",
  ),
  EPSILON_OPTIONAL: warning(
    154,
    "rule {0} contains an optional block with at least one alternative that can match an empty string",
  ),
  UNKNOWN_LEXER_CONSTANT: warning(
    155,
    "rule {0} contains a lexer command with an unrecognized constant value; lexer interpreters may produce incorrect output",
  ),
  INVALID_ESCAPE_SEQUENCE: error(156, "invalid escape sequence {0}"),
  UNRECOGNIZED_ASSOC_OPTION: warning(157, "rule {0} contains an assoc terminal option in an unrecognized location"),
  FRAGMENT_ACTION_IGNORED: warning(158, "fragment rule {0} contains an action or command which can never be executed"),
  RESERVED_RULE_NAME: error(159, "cannot declare a rule with reserved name {0}"),
  PARSER_RULE_REF_IN_LEXER_RULE: error(160, "reference to parser rule {0} in lexer rule {1}"),
  CHANNEL_CONFLICTS_WITH_TOKEN: error(161, "channel {0} conflicts with token with same name"),
  CHANNEL_CONFLICTS_WITH_MODE: error(162, "channel {0} conflicts with mode with same name"),
  CHANNELS_BLOCK_IN_PARSER_GRAMMAR: error(163, "custom channels are not supported in parser grammars"),
  CHANNELS_BLOCK_IN_COMBINED_GRAMMAR: error(164, "custom channels are not supported in combined grammars"),
  NONCONFORMING_LR_RULE: error(169, "rule {0} is left recursive but doesn't conform to a pattern ANTLR can handle"),
  MODE_CONFLICTS_WITH_TOKEN: error(170, "mode {0} conflicts with token with same name"),
  TOKEN_CONFLICTS_WITH_COMMON_CONSTANTS: error(171, "cannot use or declare token with reserved name {0}"),
  CHANNEL_CONFLICTS_WITH_COMMON_CONSTANTS: error(172, "cannot use or declare channel with reserved name {0}"),
  MODE_CONFLICTS_WITH_COMMON_CONSTANTS: error(173, "cannot use or declare mode with reserved name {0}"),
  EMPTY_STRINGS_AND_SETS_NOT_ALLOWED: error(174, "string literals and sets cannot be empty: {0}"),
  CONSTANT_VALUE_IS_NOT_A_RECOGNIZED_TOKEN_NAME: error(175, "{0} is not a recognized token name"),
  CONSTANT_VALUE_IS_NOT_A_RECOGNIZED_MODE_NAME: error(176, "{0} is not a recognized mode name"),
  CONSTANT_VALUE_IS_NOT_A_RECOGNIZED_CHANNEL_NAME: error(177, "{0} is not a recognized channel name"),
  DUPLICATED_COMMAND: warning(178, "duplicated command {0}"),
  INCOMPATIBLE_COMMANDS: warning(179, "incompatible commands {0} and {1}"),
  CHARACTERS_COLLISION_IN_SET: warning(180, "chars {0} used multiple times in set {1}"),
  TOKEN_RANGE_IN_PARSER: error(181, "token ranges not allowed in parser: {0}..{1}"),
  UNICODE_PROPERTY_NOT_ALLOWED_IN_RANGE: error(182, "unicode property escapes not allowed in lexer charset range: {0}"),
  UNSUPPORTED_REFERENCE_IN_LEXER_SET: error(183, "rule reference {0} is not currently supported in a set"),
  TOKEN_UNREACHABLE: warning(184, "One of the token {0} values unreachable. {1} is always overlapped by token {2}"),
  RANGE_PROBABLY_CONTAINS_NOT_IMPLIED_CHARACTERS: warning(
    185,
    "Range {0}..{1} probably contains not implied characters {2}. Both bounds should be defined in lower or UPPER case",
  ),
  EOF_CLOSURE: error(186, "rule {0} contains a closure with at least one alternative that can match EOF"),
  REDUNDANT_CASE_INSENSITIVE_LEXER_RULE_OPTION: warning(
    187,
    "caseInsensitive lexer rule option is redundant because its value equals to global value ({0})",
  ),

  // Brocket's own warnings, given only when linting.
  SHADOWED_TOKEN: warning(1000, "token {0} can never match: {1} always wins over {0}"),
  UNUSED_RULE: warning(1001, "rule {0} is never used"),
  UNUSED_TOKEN: warning(1002, "{0} {1} is never used"),
  PRECEDENCE_LOST_IN_SUBRULE: warning(1003, "operator precedence does not apply to {0} inside this subrule"),
  PREDICATE_PAST_LEFT_EDGE: warning(1004, "predicate {0} is not used to choose between alternatives of rule {1}"),
  CARET_IN_SET: warning(1005, "'^' does not negate the set {0}"),
  COUNT_IS_CODE: warning(1006, "{0} is code, not a count"),
  SEPARATOR_IN_SET: warning(1007, "the set {0} also matches {1}"),
  PATTERN_IN_LITERAL: warning(1008, "{0} is plain text, not a pattern"),
  TOKEN_WITHHELD: warning(1009, "token {0} never reaches the parser: {1}"),
  RULE_REPEATED_IN_IMPORT: warning(1010, "rule {0} is defined twice; this one is dropped for the one at line {1}"),
  OPERATOR_REUSED: warning(1011, "ambiguous operator: {0} can both follow this {1} and be part of it"),

  // Brocket's own warning about what ANTLR accepts by accident.
  CHARACTER_IGNORED: warning(1012, "{0} is ignored"),

  // Brocket's own warning, given only when generating.
  CODE_IN_OTHER_LANGUAGE: warning(1020, "embedded code is written in {0}, but the target is {1}"),

  // Brocket's own errors.
  NESTING_TOO_DEEP: error(1101, "subrules are nested more than {0} deep"),
  REWRITE_WITH_OPERATOR: error(1111, "an alternative of rule {0} has both a rewrite and the operator {1}"),
  REWRITE_ELEMENT_NOT_MATCHED: error(1112, "the rewrite uses {0}, which this alternative of rule {1} does not match"),
  UNDEFINED_TOKEN_IN_REWRITE: error(1113, "the rewrite uses token {0}, which is not defined"),
  REWRITE_BLOCK_WITHOUT_ELEMENTS: error(1114, "nothing that was matched tells how often to build {0}"),

  // Embedded code that cannot load. Only generating finds these.
  INVALID_CODE: error(1190, "this code does not load as {0}: {1}"),
  READ_ONLY_ATTRIBUTE: error(1191, "{0} cannot be assigned to"),

  // Tree grammars.
  PATTERN_OUTSIDE_TREE_GRAMMAR: error(1200, "rule {0} has a tree pattern, but is not in a tree grammar"),
  INVALID_PATTERN_ROOT: error(1201, "{0} cannot be the root of a tree pattern"),
  REWRITE_WITHOUT_OUTPUT: warning(1202, "option rewrite has no effect without output = AST"),
  FILTER_MUST_REWRITE: error(1203, "a filter with output = AST always rewrites the tree in place"),
  FILTER_WITHOUT_RULES: warning(1204, "filter {0} has neither a topdown nor a bottomup rule"),

  // ANTLR 3 grammars.
  UNSUPPORTED_IN_ANTLR3: error(1300, "{0} is not supported"),
  UNKNOWN_DYNAMIC_SCOPE: error(1301, "reference to undefined dynamic scope: {0}"),
  UNKNOWN_SCOPE_ATTRIBUTE: error(1302, "dynamic scope {0} has no attribute {1}"),
  ANTLR3_CODE_NOT_GENERATED: error(1303, "cannot generate code for {0}"),
  NO_EFFECT: warning(1304, "{0} has no effect"),
  REFERENCE_COPIED: warning(1305, "{0} refers to nothing, and is left to the target language"),
  TEMPLATES_NOT_RENDERED: warning(1306, "the templates of grammar {0} are not rendered"),
  OUTPUT_IMPLIED: warning(1307, "a tree operator sets output = AST"),
  READ_AS_LATIN_1: warning(1308, "the file is not valid UTF-8, and is read as Latin-1"),

  // Code that an interpreter has passed over. Only parsing finds these.
  AST_DEPENDS_ON_CODE: warning(1350, "the AST may depend on this code, which was not run"),
  PARSE_DEPENDS_ON_CODE: warning(1351, "the tokens or the tree may depend on this code, which was not run"),
  ANTLR3_CHOOSES_OTHERWISE: warning(1352, "ANTLR 3 may {0}, and give another tree or an error"),

  // ANTLR 2 grammars.
  SUPERGRAMMAR_NOT_FOUND: error(1400, "cannot find supergrammar {0}"),
  INHERITANCE_CYCLE: error(1401, "grammars extend each other: {0}"),
  CLASS_REDEFINITION: error(1402, "class {0} is defined twice"),
  NOT_A_SET: error(1403, "{0} is not a set of {1}"),
  TEXT_EDIT_IN_RECURSION: warning(1404, "'!' and $setText are not applied in {0}"),
  ACTION_IN_RECURSION: warning(1405, "actions are not run in {0}"),
  HANDLER_NOT_RUN: warning(1406, "an exception handler for {0} is not supported, and is never run"),
  CODE_NOT_TRANSLATED: warning(1407, "{0} is not translated inside host code"),
  ROOT_INSIDE_PATTERN: warning(1408, "'^' makes {0} the root of its tree pattern, where ANTLR 2 loses that node"),
  ANTLR2_DIFFERS: warning(1409, "ANTLR 2 may give another result here: {0}"),

  // Converting.
  ALREADY_VERSION_4: error(1500, "there is nothing to convert: this grammar is written for ANTLR 4"),
  CONVERSION_OVERWRITES: error(1501, "{0} exists already"),
  DROPPED: warning(1510, "{0} was dropped"),
  RENAMED: warning(1511, "{0} is now called {1}, because {2}"),
  RESULT_HAS_ERROR: warning(1512, "the result does not compile: {0}"),
  TREE_GRAMMAR_NOT_PLAIN: warning(1513, "tree grammar {0} was not written, because ANTLR 4 has none"),
  TREE_PATTERNS_ARE_EXACT: warning(
    1514,
    "a pattern must now match all of a node's children, and a lone token has none",
  ),
  LIST_USED_TWICE: warning(
    1515,
    "if {0} gives several roots, its second use no longer repeats what followed the first",
  ),
  TOKENS_DIFFER: warning(1520, "the input {0} began with {1}, and now begins with {2}"),
  TOKENS_NOT_COMPARED: warning(1521, "the tokens may differ: {0}"),
  VOCABULARY_DROPPED: warning(1522, "'~' and '.' now also match characters outside the vocabulary {0}"),
  CODE_COPIED: warning(
    1530,
    "this file's host code, in {0} place(s), was written for ANTLR {1} and is copied unchecked",
  ),
  CODE_USES_OLD_RUNTIME: warning(1531, "this code uses {0}, which was made for ANTLR {1}"),

  // The templates of a translation.
  INVALID_TEMPLATES: error(1600, "invalid template: {0}"),
  CANNOT_IMPORT_TEMPLATES: error(1601, "cannot import {0}: {1}"),
  TEMPLATE_MATCHES_NOTHING: error(1602, "template {0} matches no {1}, and no other template uses it"),
  TEMPLATE_FOR_SKIPPED_TOKEN: error(1603, "template {0} is never used, because the lexer skips that token"),
  UNDEFINED_TEMPLATE: error(1604, "there is no template {0}"),
  WRONG_TEMPLATE_ARGUMENTS: error(1605, "template {0} cannot take {1} argument(s)"),
  UNKNOWN_TEMPLATE_ATTRIBUTE: error(1606, "template {0} has no attribute {1}"),
  UNKNOWN_TEMPLATE_PROPERTY: error(1607, "{0} has no property {1}"),
  UNKNOWN_FORMAT: error(1608, "there is no format {0}"),
  FORMAT_IN_QUOTES: error(1609, "format {0} writes its own quotes"),
  TEMPLATE_FAILED: error(1610, "template {0} failed: {1}"),
} satisfies Record<string, CatalogueEntry>;

export type DiagnosticKind = keyof typeof catalogue;
