//! The codes of the diagnostics about a query.

sdcl_syntax::define_codes! {
    INVALID_QUERY = "invalid-query", Error, "A query is not valid JSONPath.";
    QUERY_TOO_COSTLY = "query-too-costly", Error, "A query takes more steps than the limit allows, or its regular expression is too large.";

    INVALID_REGEX = "invalid-regex", Warning, "The pattern of `match` or `search` is not a valid regular expression, so it matches nothing.";
}
