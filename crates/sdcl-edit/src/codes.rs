//! The codes of the diagnostics that show why an edit or a patch is not made.

sdcl_syntax::define_codes! {
    EDIT_REFUSED = "edit-refused", Error, "An edit was refused. The diagnostic points to the cause.";
    INVALID_PATCH = "invalid-patch", Error, "A patch is neither a JSON Patch nor an overlay.";
}
