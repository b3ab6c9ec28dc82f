// SDCL for tree-sitter. Like SDCL's own parser, it lets brackets decide the nesting, and takes faults of layout.

const NOT_IN_WORD = String.raw`\s\x00-\x1F\x7F-\x9F:{}\[\]()"`;
// A CR that ends no line is ignored, so it does not end a word.
const WORD_TAIL = String.raw`(\r*[^${NOT_IN_WORD}])*`;
const DIGITS = String.raw`\d(\r*\d)*`;
const EXPONENT = `[eE][+-]?${DIGITS}`;

export default grammar({
  name: "sdcl",

  extras: () => [/[ \t\r]/],

  // These depend on what follows them; src/scanner.c lists them in this order.
  externals: ($) => [
    $._dashes,
    $._opening_quote,
    $._closing_backslash,
    $._inline_opening_quote,
    $._inline_closing_backslash,
    $._error_recovery,
  ],

  rules: {
    document: ($) => choice(optional($._statements), seq($.front_matter, optional($.body))),

    front_matter: ($) => seq(alias($._dashes, "---"), repeat($._line), alias($._dashes, "---")),
    body: () => token.immediate(/[\s\S]+/),

    _statements: ($) => choice(seq(repeat1($._line), optional($._content)), $._content),
    _line: ($) => seq(optional($._content), "\n"),
    _content: ($) =>
      choice($.comment, seq(choice($.entry, $.reference, $.insertion), optional($.comment))),
    comment: () => /#([^\n]*[^\r\n])?/,

    // A key that has no value yet must not take the next line for one.
    entry: ($) =>
      seq(
        field("key", choice($.bare_key, $.quoted_key)),
        optional(":"),
        optional(field("value", choice($.string, $._value))),
      ),

    // Any value but a string, whose end depends on where it stands.
    _value: ($) =>
      choice(
        $.section,
        $.list,
        $.reference,
        $.insertion,
        $.integer,
        $.float,
        $.boolean,
        $.null,
        $.unterminated_string,
        $.unquoted_text,
      ),

    section: ($) => seq("{", optional($._statements), "}"),

    list: ($) =>
      seq(
        "[",
        repeat(choice(alias($._inline_string, $.string), $._value)),
        optional($.comment),
        repeat(seq("\n", repeat(choice($.string, $._value)), optional($.comment))),
        "]",
      ),

    reference: ($) => seq(optional($._origin), "(", field("path", $.path), ")"),
    insertion: ($) => seq(optional($._origin), "((", field("path", $.path), "))"),
    _origin: ($) => seq(".[", field("origin", choice($.env, $.file_name)), "]", "."),
    env: () => token.immediate("env"),
    file_name: () => token.immediate(/[^\]\n]+/),
    path: () => new RegExp(`[^${NOT_IN_WORD}]${WORD_TAIL}`),

    integer: () => new RegExp(`-?${DIGITS}`),
    float: () => new RegExp(`-?${DIGITS}(\\.${DIGITS}(${EXPONENT})?|${EXPONENT})`),
    boolean: () => choice("true", "false"),
    null: () => "null",

    string: ($) => string($, $._opening_quote, $._closing_backslash),
    _inline_string: ($) => string($, $._inline_opening_quote, $._inline_closing_backslash),
    _characters: ($) => choice($.escape_sequence, token.immediate(prec(1, /[^"\\]+/)), token.immediate("\\")),
    escape_sequence: () => token.immediate(/\\(\\|u\{[0-9A-Fa-f]{1,6}\})/),
    _escaped_quote: () => token.immediate('\\"'),

    // Two mistakes that every half-typed value is. As nodes, they disturb no other line.
    unterminated_string: () => /"([^\n]*[^\r\n])?/,
    unquoted_text: ($) => $._word,

    bare_key: ($) => $._word,
    quoted_key: () => /"([^"\\\n]|\\[^\n])*"/,
    // It comes last, so that a word which is also a number is that.
    _word: () => new RegExp(`[^#${NOT_IN_WORD}]${WORD_TAIL}`),
  },
});

/**
 * Only the first `\"` of a string can close it, as in `"C:\dir\"`.
 *
 * @param {GrammarSymbols<string>} $
 * @param {Rule} openingQuote
 * @param {Rule} closingBackslash
 * @returns {Rule}
 */
function string($, openingQuote, closingBackslash) {
  const escapedQuote = alias($._escaped_quote, $.escape_sequence);
  const closingQuote = token.immediate('"');
  return seq(
    openingQuote,
    repeat($._characters),
    choice(closingQuote, closingBackslash, seq(escapedQuote, repeat(choice($._characters, escapedQuote)), closingQuote)),
  );
}
