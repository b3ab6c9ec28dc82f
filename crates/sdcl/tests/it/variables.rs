//! A variable fills any scalar, and is in no error.

use std::fmt::Debug;

use expect_test::expect;
use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer};

use crate::{One, load};

#[derive(Debug, PartialEq, Deserialize)]
struct Settings {
    port: u16,
    name: String,
    verbose: bool,
    ratio: Option<f64>,
}

#[derive(Debug, PartialEq, Deserialize)]
struct Flat<T> {
    #[serde(flatten)]
    inner: T,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(tag = "type")]
enum Tagged<T> {
    Only(T),
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(untagged)]
enum Untagged<T> {
    Only(T),
}

#[derive(Debug, Deserialize)]
enum Level {
    Info,
}

const SETTINGS: &str =
    "type \"Only\"\nport .[env].(N)\nname .[env].(N)\nverbose .[env].(V)\nratio .[env].(R)";

#[test]
fn a_variable_fills_numbers_and_booleans_however_the_type_is_read() {
    let variables = [("N", "080"), ("V", "true"), ("R", "0.5")];
    let settings = || Settings { port: 80, name: "080".into(), verbose: true, ratio: Some(0.5) };
    assert_eq!(load::<Settings>(SETTINGS, &variables).unwrap(), settings());
    assert_eq!(load::<Flat<Settings>>(SETTINGS, &variables).unwrap().inner, settings());
    assert_eq!(load::<Tagged<_>>(SETTINGS, &variables).unwrap(), Tagged::Only(settings()));
    assert_eq!(load::<Untagged<_>>(SETTINGS, &variables).unwrap(), Untagged::Only(settings()));
}

#[test]
fn a_variable_is_text_to_a_type_that_takes_anything() {
    assert_eq!(load::<sdcl::Value>("it .[env].(N)", &[("N", "80")]).unwrap()["it"], "80");
}

#[test]
fn a_quoted_number_stays_text_beside_a_variable() {
    let text = "it \"80\"\nother .[env].(N)";
    assert!(load::<Flat<One<u16>>>(text, &[("N", "80")]).is_err());
}

#[test]
fn an_error_names_the_variable() {
    let error = load::<Flat<One<u16>>>("it .[env].(PORT)", &[("PORT", "70000")]);
    expect![[r#"
        error[wrong-value]: `it`: expected an integer from 0 to 65535, but the variable `PORT` contains something else
         --> <string>:1:4
          |
        1 | it .[env].(PORT)
          |    ^^^^^^^^^^^^^"#]].assert_eq(&error.unwrap_err().to_string());
}

#[test]
fn an_error_tells_what_nobody_could_see_in_a_variable() {
    for (text, help) in [("", "but empty"), ("80\r", "with whitespace")] {
        let error = load::<One<u16>>("it .[env].(PORT)", &[("PORT", text)]).unwrap_err();
        assert!(error.to_string().ends_with(help), "{error}");
    }
}

#[test]
fn a_reason_that_quotes_nothing_is_kept() {
    let error = load::<One<std::net::IpAddr>>("it .[env].(IP)", &[("IP", "10.0.0")]).unwrap_err();
    assert_eq!(error.message(), "`it`: invalid IP address syntax");
}

/// Fails with words that show its text in the way that `HOW` picks.
#[derive(Debug)]
struct Blabs<const HOW: u8>;

impl<'de, const HOW: u8> Deserialize<'de> for Blabs<HOW> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if HOW == 0 {
            return Err(Error::custom(format!("{:?}", <()>::deserialize(deserializer))));
        }
        let text = String::deserialize(deserializer)?;
        Err(match HOW {
            1 => Error::custom(format!("bad: {text}")),
            2 => Error::custom(format!("bad: {text:?}")),
            3 => Error::custom(text.to_uppercase()),
            4 => Error::custom(format!("near{}", &text[1..])),
            5 => Error::invalid_value(serde::de::Unexpected::Other(&text), &text.as_str()),
            6 => Error::unknown_field(&text, &[]),
            _ => Error::unknown_variant(&text, &["a"]),
        })
    }
}

#[test]
fn no_error_has_a_variables_text() {
    #[track_caller]
    fn check<T: DeserializeOwned + Debug>() {
        for (secret, telling) in [("zq\"wxyv", "wxyv"), ("0987654321", "87654321")] {
            let (text, variables) = ("type \"Only\"\nit .[env].(S)", [("S", secret)]);
            let errors = [
                load::<One<T>>(text, &variables).unwrap_err(),
                load::<Flat<One<T>>>(text, &variables).unwrap_err(),
                load::<Flat<One<T>>>(&format!("{text}\nagain (it)"), &variables).unwrap_err(),
                load::<Tagged<One<T>>>(text, &variables).unwrap_err(),
                load::<Untagged<One<T>>>(text, &variables).unwrap_err(),
            ];
            for error in errors {
                let all = format!("{error} {error:?} {:?} {:?}", error.report(), error.path());
                assert!(!all.to_lowercase().contains(telling), "{all}");
            }
        }
    }
    check::<u8>();
    check::<bool>();
    check::<char>();
    check::<Level>();
    check::<Vec<u8>>();
    check::<Tagged<()>>();
    check::<Blabs<0>>();
    check::<Blabs<1>>();
    check::<Blabs<2>>();
    check::<Blabs<3>>();
    check::<Blabs<4>>();
    check::<Blabs<5>>();
    check::<Blabs<6>>();
    check::<Blabs<7>>();
}
