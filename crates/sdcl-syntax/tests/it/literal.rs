//! What `literal` writes reads back the same, wherever it stands.

use proptest::prelude::*;
use sdcl_syntax::literal::{
    decode_key, decode_string, encode_key, encode_multiline_string, encode_string,
};
use sdcl_syntax::{Class, SyntaxKind, parse};

use crate::generate::{fragments, seeded};

/// The keys and strings of `text`, which must draw no message by default.
fn read(text: &str) -> Vec<String> {
    let parse = parse(text);
    assert_eq!(
        parse.diagnostics().iter().find(|it| it.class() != Class::Addition),
        None,
        "{text:?}"
    );
    let tokens = parse.syntax().descendants_with_tokens().filter_map(|it| it.into_token());
    let decoded = tokens.filter_map(|token| match token.kind() {
        SyntaxKind::STRING => Some(decode_string(token.text()).into_owned()),
        kind => kind.is_key().then(|| decode_key(token.text()).into_owned()),
    });
    decoded.collect()
}

fn content() -> impl Strategy<Value = String> {
    prop_oneof![fragments(5), r#"["\\ \]1\na]{0,6}"#, any::<String>()]
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_string_reads_back(value in content()) {
        let forms = [
            encode_string(&value),
            encode_multiline_string(&value, "\n"),
            encode_multiline_string(&value, "\r\n"),
        ];
        for it in forms {
            for text in [
                format!("k {it}\nk {it}"),
                format!("---\nk {it}\r\nk {it} \n---\n\""),
                format!("k: [{it}]\nk: [1 {it} 2]"),
                format!("k: [\n\t{it}\n]\nk: [\n\t[{it} (a)]\n]"),
            ] {
                prop_assert_eq!(read(&text), ["k", &value, "k", &value], "{:?}", text);
            }
            prop_assert_eq!(read(&format!("k: [{it} {it}]")), ["k", &value, &value]);
        }
    }

    #[test]
    fn a_key_reads_back(key in content()) {
        let it = encode_key(&key);
        for text in [
            format!("{it} \"v\"\n{it} 1"),
            format!("{it}: [\"v\"]\n{it} (a)"),
            format!("---\n{it} \"v\"\n{it}: {{\n}}\n---\n"),
        ] {
            prop_assert_eq!(read(&text), [&key, "v", &key], "{:?}", text);
        }
        prop_assert_eq!(read(&format!("{it}: {{\n\t{it} null\n}}")), [&key[..], &key]);
    }
}
