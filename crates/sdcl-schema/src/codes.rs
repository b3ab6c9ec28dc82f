//! The codes of diagnostics about JSON Schemas.

sdcl_syntax::define_codes! {
    SCHEMA_VIOLATION = "schema-violation", Error, "A value breaks a rule of the document's JSON Schema.";
    INVALID_SCHEMA = "invalid-schema", Error, "A JSON Schema can't be read, is not valid, or refers to a schema that can't be found.";
    REMOTE_SCHEMA = "remote-schema", Warning, "`#:schema` names a URL, so the document is not checked against it.";
}
