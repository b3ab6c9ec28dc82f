//! `sdcl._native`, the private half of the Python package. It carries values, errors and offsets
//! between Python and the libraries; the interface that users see is in `python/sdcl`.

mod diagnostics;
mod document;
mod edit;
mod error;
mod from_python;
mod history;
mod input;
mod options;
mod path;
mod results;
mod syntax;
mod to_python;
mod work;

use pyo3::prelude::*;

/// A syntax tree is many small allocations, at which this is quicker than the system's.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        document::Document,
        edit::{Edit, Patch, Query},
        from_python::Value,
        history::{Diff, merge},
        input::Input,
        options::Options,
        path::key_path,
        syntax::{SyntaxNode, syntax_tree},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the `sdcl` command, and returns its exit status.
    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        crate::work::without_gil(py, || sdcl_cli::run(arguments))
    }
}
