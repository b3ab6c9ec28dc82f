//! Editor features for SDCL, in offsets and plain structs.
