//! Parses and evaluates SCC. The input is a program, a NUL, and the file that it may include.

#![no_main]

use sdcl_fuzz::{check_language, parts, text, world};
use sdcl_hir::{Map, Value};
use sdcl_scc::Scc;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [Some(program), Some(other)] = parts(input).map(text) else { return };
    assert_eq!(sdcl_scc::parse(program).syntax().to_string(), program);

    let (source, options) = world(program, other);
    let variables = Map::from_iter([("a", 1.into()), ("b", Value::from_iter(["x", "y"]))]);
    for language in [Scc::default(), Scc::with_variables(variables)] {
        check_language(&language, &source, &options);
    }
});
