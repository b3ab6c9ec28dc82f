//! The command line's verbs, flags and help.
