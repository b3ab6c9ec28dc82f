//! Load, write, format and edit SDCL configuration files, with every comment intact.
