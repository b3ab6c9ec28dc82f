//! The codes of the diagnostics that only a conversion has.
//!
//! A duplicate key, a number out of range and a passed limit have the codes that they have in SDCL.

sdcl_syntax::define_codes! {
    INVALID_JSON = "invalid-json", Error, "A file that is converted is not JSON or JSONC.";
    INVALID_TOML = "invalid-toml", Error, "A file that is converted is not TOML.";
    INVALID_YAML = "invalid-yaml", Error, "A file that is converted is not YAML.";
    INVALID_DOTENV = "invalid-dotenv", Error, "A line of a dotenv file is not `NAME=value`.";
    NO_FRONT_MATTER = "no-front-matter", Error, "A file whose front matter is to be converted has none, or never closes it.";
    YAML_TAG = "yaml-tag", Error, "A YAML value has a tag outside the core schema, or does not fit its tag.";
    YAML_COMPLEX_KEY = "yaml-complex-key", Error, "A YAML key is a mapping or a sequence.";
    YAML_DOCUMENTS = "yaml-documents", Error, "One of several YAML documents is no mapping, so they can't be joined.";
    UNREPRESENTABLE = "unrepresentable", Error, "The target format can't hold a value.";

    DOTENV_VARIABLE = "dotenv-variable", Warning, "A dotenv value uses a variable in a way that does not carry over.";
    LONE_OPERATION = "lone-operation", Warning, "A patch is one operation of a JSON Patch with no list around it; it is read as an overlay.";
    YAML_BLANK = "yaml-blank", Warning, "A no-break or other special space stands where YAML needs a plain one; it is read as text.";
    YAML_KEY_TYPE = "yaml-key-type", Warning, "A YAML key is a number, a boolean or null; it becomes text.";
    YAML_VERSION = "yaml-version", Warning, "A file may be YAML 1.1, in which `yes` is true and `0644` is octal; it is read as 1.2.";
}
