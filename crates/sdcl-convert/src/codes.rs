//! The codes of the diagnostics that only a conversion has.
//!
//! A duplicate key, a number out of range and a passed limit have the codes that they have in SDCL.

sdcl_syntax::define_codes! {
    INVALID_JSON = "invalid-json", Error, "The input is not valid JSON or JSONC.";
    INVALID_TOML = "invalid-toml", Error, "The input is not valid TOML.";
    INVALID_YAML = "invalid-yaml", Error, "The input is not valid YAML.";
    INVALID_DOTENV = "invalid-dotenv", Error, "A line of a dotenv file is not in the form `NAME=value`.";
    NO_FRONT_MATTER = "no-front-matter", Error, "The file to convert has no front matter, or its front matter is never closed.";
    YAML_TAG = "yaml-tag", Error, "A YAML value has a tag outside the core schema, or does not match its tag.";
    YAML_COMPLEX_KEY = "yaml-complex-key", Error, "A YAML key is a mapping or a sequence.";
    YAML_DOCUMENTS = "yaml-documents", Error, "Several YAML documents can't be joined, because one of them is not a mapping.";
    UNREPRESENTABLE = "unrepresentable", Error, "The output format can't represent a value.";

    DOTENV_VARIABLE = "dotenv-variable", Warning, "A dotenv value uses a variable in a way that has a different meaning after conversion.";
    LONE_OPERATION = "lone-operation", Warning, "A patch looks like a JSON Patch operation but is not in a list, so it is read as an overlay.";
    YAML_BLANK = "yaml-blank", Warning, "A no-break space or other special space is used where YAML needs an ordinary one. It is read as text.";
    YAML_KEY_TYPE = "yaml-key-type", Warning, "A YAML key is a number, a boolean or null. It is converted to a string.";
    YAML_VERSION = "yaml-version", Warning, "The file may be YAML 1.1, where `yes` is true and `0644` is octal. It is read as YAML 1.2.";
}
