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
    check_language(&Scc::default(), &source, &options);
    // `check` also reports the faults of branches that are not taken, so the converse does not hold.
    let (value, is_accepted) = check_language(&Scc::with_variables(variables), &source, &options);
    assert!(value.is_some() || !is_accepted, "`check` accepts a program that fails");
});
