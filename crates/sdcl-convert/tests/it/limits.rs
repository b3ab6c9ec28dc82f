//! Inputs that are too deep or expand too far. Tests run on a 2 MiB stack.

use sdcl_convert::Format::{self, Json, Sdcl, Toml, Yaml};
use sdcl_convert::convert;
use sdcl_hir::{Error, Options, Source};
use sdcl_syntax::MAX_DEPTH;

use crate::{converted, try_convert};

fn code(error: &Error) -> &'static str {
    error.report().errors().next().unwrap().diagnostic().code().name()
}

/// Each way to nest `levels` deep below the root.
fn nestings(levels: usize) -> [(Format, String); 9] {
    let nest = |opener: &str, closer: &str| opener.repeat(levels) + "1" + &closer.repeat(levels);
    [
        (Json, format!("{{\"a\": {}}}", nest("[", "]"))),
        (Json, format!("{{\"a\": {}}}", nest("{\"a\": ", "}"))),
        (Toml, format!("a = {}", nest("[", "]"))),
        (Toml, format!("a = {}", nest("{a = ", "}"))),
        (Toml, format!("{}a = 1", "a.".repeat(levels))),
        (Toml, format!("[{}a]", "a.".repeat(levels - 1))),
        (Yaml, format!("a: {}", nest("{a: ", "}"))),
        (Yaml, format!("a:\n{}", nest("- ", ""))),
        (Yaml, format!("a: &a\n{}1\nb: [*a]", "- ".repeat(levels - 1))),
    ]
}

#[test]
fn the_deepest_values_convert_to_every_format_and_back() {
    for (from, text) in nestings(MAX_DEPTH) {
        let json = converted(&text, from, Json);
        for &to in Format::ALL {
            assert_eq!(converted(&converted(&text, from, to), to, Json), json, "{from} to {to}");
        }
    }
}

#[test]
fn deeper_values_are_an_error() {
    for (from, text) in [MAX_DEPTH + 1, 10_000].into_iter().flat_map(nestings) {
        assert_eq!(code(&try_convert(&text, from, Json).unwrap_err()), "too-deep", "{text:.40}");
    }
}

#[test]
fn aliases_may_add_only_so_much() {
    let levels = (1..70).map(|n| format!("a{n}: &a{n} [*a{0}, *a{0}]\n", n - 1));
    let bomb = format!("a0: &a0 [x]\n{}", levels.collect::<String>());
    assert_eq!(code(&try_convert(&bomb, Yaml, Sdcl).unwrap_err()), "expansion-too-large");

    let source = Source::new("a: &a four\nb: [*a, *a]\n*a : 1");
    let with = |options: Options| convert(&source, Yaml, Json, &options);
    assert!(with(Options::new().max_added_values(2).max_added_text(12)).is_ok());
    for options in [Options::new().max_added_values(1), Options::new().max_added_text(11)] {
        assert_eq!(code(&with(options).unwrap_err()), "expansion-too-large");
    }
}

#[test]
fn a_file_may_be_only_so_large() {
    let error = convert(&Source::new("a = 1"), Toml, Sdcl, &Options::new().max_file_size(4));
    assert_eq!(code(&error.unwrap_err()), "too-large");
}

#[test]
fn toml_does_not_repeat_a_long_key_in_many_headers() {
    let tables: Vec<String> = (0..100).map(|n| format!("\"t{n}\": {{\"x\": 1}}")).collect();
    let json = format!("{{\"{}\": {{{}}}}}", "k".repeat(1000), tables.join(","));
    let toml = converted(&json, Json, Toml);
    assert!(toml.len() < 2 * json.len());
    assert_eq!(converted(&toml, Toml, Json), converted(&json, Json, Json));
}
