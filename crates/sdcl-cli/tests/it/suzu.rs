//! The commands on Suzu files.
