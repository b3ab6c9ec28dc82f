//! The codes of diagnostics about JSON Schemas.

sdcl_syntax::define_codes! {
    SCHEMA_VIOLATION = "schema-violation", Error, "A value breaks a rule of the document's JSON Schema.";
    INVALID_SCHEMA = "invalid-schema", Error, "A JSON Schema is not a local file, not JSON, or not a schema.";
}
