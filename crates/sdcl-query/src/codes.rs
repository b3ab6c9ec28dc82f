//! The codes of the diagnostics about a query.

sdcl_syntax::define_codes! {
    INVALID_QUERY = "invalid-query", Error, "A query is not JSONPath.";
    QUERY_TOO_COSTLY = "query-too-costly", Error, "A query takes more steps than its limit, or has too large a regular expression.";

    INVALID_REGEX = "invalid-regex", Warning, "The pattern of `match` or `search` is no regular expression, and so matches nothing.";
}
