// The tokens that depend on what follows them: the ends of a string, and the `---` of front matter.

#include <string.h>

#include "tree_sitter/parser.h"

// As `externals` in grammar.js lists them. An inline string stands on the line of its list's `[`.
enum Token {
  DASHES,
  OPENING_QUOTE,
  CLOSING_BACKSLASH,
  INLINE_OPENING_QUOTE,
  INLINE_CLOSING_BACKSLASH,
  ERROR_RECOVERY,
};

static bool at_one_of(const TSLexer *lexer, const char *characters) {
  return lexer->lookahead > 0 && lexer->lookahead < 0x80 && strchr(characters, lexer->lookahead);
}

static bool eat_one_of(TSLexer *lexer, const char *characters) {
  if (!at_one_of(lexer, characters)) return false;
  lexer->advance(lexer, false);
  return true;
}

static bool eat_run_of(TSLexer *lexer, const char *characters) {
  bool has_any = false;
  while (eat_one_of(lexer, characters)) has_any = true;
  return has_any;
}

static bool eat_text(TSLexer *lexer, const char *text) {
  for (; *text && lexer->lookahead == *text; text++) lexer->advance(lexer, false);
  return !*text;
}

static bool at_line_end(TSLexer *lexer) { return lexer->lookahead == '\n' || lexer->eof(lexer); }

static bool eat_number(TSLexer *lexer) {
  const char *digits = "0123456789";
  eat_one_of(lexer, "-");
  if (!eat_run_of(lexer, digits)) return false;
  if (eat_one_of(lexer, ".") && !eat_run_of(lexer, digits)) return false;
  if (!eat_one_of(lexer, "eE")) return true;
  eat_one_of(lexer, "+-");
  return eat_run_of(lexer, digits);
}

// This and `may_follow_value` move the lexer, but never past a quote or a backslash.
static bool at_value(TSLexer *lexer) {
  bool is_scalar;
  switch (lexer->lookahead) {
    case '.': return eat_text(lexer, ".[");
    case 't': is_scalar = eat_text(lexer, "true"); break;
    case 'f': is_scalar = eat_text(lexer, "false"); break;
    case 'n': is_scalar = eat_text(lexer, "null"); break;
    default:
      if (at_one_of(lexer, "\"([{")) return true;
      is_scalar = eat_number(lexer);
  }
  return is_scalar && (at_line_end(lexer) || at_one_of(lexer, " \t\r:,{}[]()\""));
}

static bool may_follow_value(TSLexer *lexer, bool is_inline) {
  bool has_blank = eat_run_of(lexer, " \t\r");
  if (at_line_end(lexer)) return true;
  return is_inline && (lexer->lookahead == ']' || (has_blank && at_value(lexer)));
}

// Whether the string whose opening quote was just read has an end. It spans lines only if what
// follows that end may follow a value.
static bool is_terminated(TSLexer *lexer, bool is_inline) {
  bool spans_lines = false, has_escaped_quote = false;
  while (!lexer->eof(lexer)) {
    if (eat_one_of(lexer, "\"")) return !spans_lines || may_follow_value(lexer, is_inline);
    if (!eat_one_of(lexer, "\\")) {
      spans_lines |= lexer->lookahead == '\n';
      lexer->advance(lexer, false);
    } else if (!eat_one_of(lexer, "\\") && eat_one_of(lexer, "\"")) {
      if (!has_escaped_quote && may_follow_value(lexer, is_inline)) return true;
      has_escaped_quote = true;
    }
  }
  return false;
}

// Ends the token after `text`, so that what is read from here on is only looked at.
static bool take(TSLexer *lexer, enum Token token, const char *text) {
  if (!eat_text(lexer, text)) return false;
  lexer->mark_end(lexer);
  lexer->result_symbol = token;
  return true;
}

bool tree_sitter_sdcl_external_scanner_scan(void *state, TSLexer *lexer, const bool *is_valid) {
  (void)state;
  if (is_valid[ERROR_RECOVERY]) return false;

  bool is_inline = is_valid[INLINE_OPENING_QUOTE] || is_valid[INLINE_CLOSING_BACKSLASH];
  if (is_valid[CLOSING_BACKSLASH] || is_valid[INLINE_CLOSING_BACKSLASH]) {
    return take(lexer, is_inline ? INLINE_CLOSING_BACKSLASH : CLOSING_BACKSLASH, "\\\"") &&
           may_follow_value(lexer, is_inline);
  }
  if (is_valid[DASHES]) {
    if (!take(lexer, DASHES, "---") || !may_follow_value(lexer, false)) return false;
    eat_one_of(lexer, "\n");
    lexer->mark_end(lexer);
    return true;
  }
  while (at_one_of(lexer, " \t\r")) lexer->advance(lexer, true);
  return take(lexer, is_inline ? INLINE_OPENING_QUOTE : OPENING_QUOTE, "\"") &&
         is_terminated(lexer, is_inline);
}

// The scanner keeps no state.

void *tree_sitter_sdcl_external_scanner_create(void) { return NULL; }

void tree_sitter_sdcl_external_scanner_destroy(void *state) { (void)state; }

unsigned tree_sitter_sdcl_external_scanner_serialize(void *state, char *buffer) {
  (void)state, (void)buffer;
  return 0;
}

void tree_sitter_sdcl_external_scanner_deserialize(void *state, const char *buffer, unsigned size) {
  (void)state, (void)buffer, (void)size;
}
