//! Assignments for a shell as output.

use expect_test::expect;
use sdcl_convert::Format::{Json, Shell, Yaml};
use sdcl_hir::{Options, Source};

use crate::{check, outcome};

#[test]
fn each_scalar_has_a_line() {
    let text =
        "# gone\ndb: {max-conn: 5, é: it's, none: ~}\n'1': [3.10, true, [], {}]\n'': \"a\\nb\"\n";
    check(
        text,
        Yaml,
        Shell,
        expect![[r#"
        DB_MAX_CONN='5'
        DB__='it'\''s'
        DB_NONE=''
        _1_0='3.10'
        _1_1='true'
        _='a
        b'
    "#]],
    );
    assert_eq!(outcome("[[1]]", Json, Shell) + &outcome("1", Json, Shell), "_0_0='1'\n_='1'\n");
}

#[test]
fn what_a_shell_would_misread_is_an_error() {
    let texts = [
        r#"{"a": "\u0000"}"#,
        r#"{"a": {"b": 1}, "x": 1, "A-b": 2}"#,
        r#"{"random": "a[$(x)]", "optind": "OTHER", "ps4": "$(x)", "prompt": {"command": "x"}}"#,
        r#"{"random": true, "seconds": 1.5, "ps1": "> ", "env": "$(x)"}"#,
    ];
    expect![[r#"
        1:7 error[unrepresentable]: `a` is a string with a NUL character, which shell can't represent
        1:32 error[unrepresentable]: `a.b` and `A-b` would both become the variable `A_B`
        1:12 error[unrepresentable]: `random` would set `RANDOM` to text that a shell may run
        1:33 error[unrepresentable]: `optind` would set `OPTIND` to text that a shell may run
        1:49 error[unrepresentable]: `ps4` would set `PS4` to text that a shell may run
        1:79 error[unrepresentable]: `prompt.command` would set `PROMPT_COMMAND` to text that a shell may run
        RANDOM='true'
        SECONDS='1.5'
        PS1='> '
        ENV='$(x)'
    "#]].assert_eq(&texts.map(|text| outcome(text, Json, Shell)).concat());
}

#[test]
fn names_may_add_only_so_much_text() {
    let source = Source::new(format!(r#"{{"{}": [1, 2, 3]}}"#, "k".repeat(98)));
    let with =
        |limit| sdcl_convert::convert(&source, Json, Shell, &Options::new().max_added_text(limit));
    assert!(with(300).is_ok());
    assert!(with(299).unwrap_err().message().contains("exceed the limit"));
}

#[cfg(unix)]
#[test]
fn a_shell_gets_every_value_and_runs_nothing() {
    use proptest::collection::vec;
    use proptest::sample::select;
    use sdcl_hir::{Map, Value};

    let pieces = [
        "'", "\"", "\\", "\n", "\r", ";", "$(>ran)", "`>ran`", ">ran", " ", "#", "=", "é", "\u{1}",
        "!", "~", "*", "a",
    ];
    let text = || vec(select(pieces.to_vec()), 0..6);
    let pairs = crate::strategies::samples((text(), text()), 500).into_iter().enumerate();
    let pairs = pairs.map(|(n, (key, value))| (format!("{}{n}", key.concat()), value.concat()));
    let map = Map::from_iter(pairs.map(|(key, value)| (key, Value::from(value))));

    let mut script = crate::converted(&Value::Object(map.clone()).to_string(), Json, Shell);
    for key in map.keys() {
        let name = key.replace(|c: char| !c.is_ascii_alphanumeric(), "_").to_uppercase();
        let prefix = if name.starts_with(char::is_numeric) { "_" } else { "" };
        script += &format!("printf '%s\\0' \"${prefix}{name}\"\n");
    }
    let folder = tempfile::tempdir().unwrap();
    let ran = std::process::Command::new("sh")
        .args(["-euc", &script])
        .current_dir(&folder)
        .output()
        .unwrap();
    let wanted: String = map.values().flat_map(|it| [it.as_str().unwrap(), "\0"]).collect();
    assert_eq!(String::from_utf8_lossy(&ran.stderr), "");
    assert_eq!(String::from_utf8_lossy(&ran.stdout), wanted);
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}
