//! The commands on SCC files.
