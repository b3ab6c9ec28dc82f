//! The code of the diagnostic that shows why an edit is refused.

sdcl_syntax::define_codes! {
    EDIT_REFUSED = "edit-refused", Error, "This place is why an edit is refused.";
}
