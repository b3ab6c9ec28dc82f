//! What holds for any document, checked against other parsers.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use sdcl_convert::Format::{self, Json, Jsonc, Sdcl, Toml, Yaml};
use sdcl_hir::{Options, Source, Value};

use crate::strategies::{any_scalar, common_scalar, object, seeded};
use crate::{converted, try_convert};

/// The value of SDCL text that has no warning, and that the formatter leaves as it is.
fn evaluate(text: &str) -> Value {
    assert_eq!(sdcl_edit::format(text).unwrap(), text);
    let options = Options::new().deny_warnings(true);
    sdcl_hir::evaluate(&Source::new(text), &options).unwrap().into_value()
}

fn toml_value(value: &toml_edit::Value) -> Value {
    match value {
        toml_edit::Value::String(it) => Value::String(it.value().clone()),
        toml_edit::Value::Integer(it) => Value::Integer((*it.value()).into()),
        toml_edit::Value::Float(it) => Value::Float(*it.value()),
        toml_edit::Value::Boolean(it) => Value::Bool(*it.value()),
        toml_edit::Value::Datetime(it) => Value::String(it.value().to_string()),
        toml_edit::Value::Array(items) => Value::Array(items.iter().map(toml_value).collect()),
        toml_edit::Value::InlineTable(table) => {
            Value::Object(table.iter().map(|(key, it)| (key, toml_value(it))).collect())
        }
    }
}

/// What another parser reads `text` as.
fn parse_toml(text: &str) -> Option<Value> {
    let document = text.parse::<toml_edit::DocumentMut>().ok()?;
    Some(toml_value(&document.as_item().clone().into_value().unwrap()))
}

/// The numbers of the comments that are marked `@@`.
fn comments(text: &str) -> Vec<usize> {
    let numbers = text.split("@@").skip(1).map(|rest| rest.split(';').next().unwrap().parse());
    let mut numbers: Vec<usize> = numbers.map(Result::unwrap).collect();
    numbers.sort_unstable();
    numbers
}

fn toml_statement() -> impl Strategy<Value = String> {
    let key = vec(select(&["a", "b"][..]), 1..4).prop_map(|parts| parts.join("."));
    let forms = ["[K]", "[[K]]", "K = 1", "K = {}", "K = [{}]", "K = { a.b = 1, a.a = 2 }"];
    (key, select(forms.to_vec())).prop_map(|(key, form)| form.replace('K', &key) + "\n")
}

/// Top-level entries, each of which may use the anchors of those before it.
fn aliased_yaml() -> impl Strategy<Value = String> {
    let keys = select(&["a", "b", "a.b", "b.a", "c", "d e", "<<"][..]);
    let forms = select(
        &[
            "{a: *X, b: &N {a: 2}}",
            "&N {<<: *X, b: 3}",
            "&N {a: 4, <<: [*X, *Y]}",
            "[&N {a.b: 5}, *X]",
            "{a: &N {b: *Y}, <<: *N}",
        ][..],
    );
    vec((keys, forms, any::<[usize; 2]>()), 0..6).prop_map(|entries| {
        let mut text = String::from("z: &n0 {a: 0, c: 1}\n");
        let (mut count, mut seen) = (1, Vec::new());
        for (key, form, [x, y]) in entries {
            if !seen.contains(&key) && (key != "<<" || !form.starts_with('[')) {
                let named = [("N", count), ("X", x % count), ("Y", y % count)];
                let fill = |form: String, (name, n)| form.replace(name, &format!("n{n}"));
                text += &format!("{key}: {}\n", named.into_iter().fold(form.into(), fill));
                seen.push(key);
                count += 1;
            }
        }
        text
    })
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_json_object_comes_back_in_order(value in object(any_scalar())) {
        let json = format!("{value:#}\n");
        prop_assert_eq!(&evaluate(&converted(&json, Json, Sdcl)), &value);
        for format in [Sdcl, Json, Jsonc, Yaml] {
            let text = Source::new(converted(&json, Json, format));
            let back = sdcl_convert::evaluate(&text, format, &Options::new().deny_warnings(true));
            prop_assert_eq!(&format!("{:#}\n", back.unwrap().value()), &json);
        }
    }

    #[test]
    fn toml_output_has_the_value(value in object(common_scalar())) {
        let toml = converted(&value.to_string(), Json, Toml);
        prop_assert_eq!(parse_toml(&toml), Some(value.clone()));
        prop_assert_eq!(evaluate(&converted(&toml, Toml, Sdcl)), value);
    }

    #[test]
    fn each_comment_survives_any_conversions_once(
        value in object(common_scalar()),
        forms in vec(select(&["L\n", "L // C\n", "\n// C\nL\n", "/* C */ L\n", "// C\n\nL\n"][..]), 7),
        route in vec(select(&[Sdcl, Jsonc, Toml, Yaml][..]), 4),
    ) {
        let json = format!("{value:#}");
        let lines = json.split('\n').zip(forms.iter().cycle()).enumerate();
        let mut text: String =
            lines.map(|(n, (line, form))| form.replace('C', &format!("@@{n};")).replace('L', line)).collect();
        let (mut from, expected): (Format, _) = (Jsonc, comments(&text));
        for to in route {
            (text, from) = (converted(&text, from, to), to);
            prop_assert_eq!(&comments(&text), &expected, "{}", text);
            prop_assert_eq!(&evaluate(&converted(&text, from, Sdcl)), &value);
        }
    }

    #[test]
    fn references_have_the_value_of_their_aliases(yaml in aliased_yaml()) {
        let expanded = converted(&converted(&yaml, Yaml, Json), Json, Sdcl);
        prop_assert_eq!(evaluate(&converted(&yaml, Yaml, Sdcl)), evaluate(&expanded));
    }

    #[test]
    fn tables_are_defined_by_the_rules_of_toml(statements in vec(toml_statement(), 2..5)) {
        let toml = statements.concat();
        let value = try_convert(&toml, Toml, Sdcl).ok().map(|text| evaluate(&text));
        // The other parser lets a dotted key reach into an array of tables, which TOML forbids.
        let has_dotted_key = toml.contains(".a =") || toml.contains(".b =");
        prop_assume!(value.is_some() || !(has_dotted_key && toml.contains("[[")));
        prop_assert_eq!(value, parse_toml(&toml), "{}", toml);
    }
}
