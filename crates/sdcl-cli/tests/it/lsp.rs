//! `sdcl lsp`
