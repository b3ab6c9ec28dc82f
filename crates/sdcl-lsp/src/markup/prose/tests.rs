use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::as_markdown;

#[test]
fn ordinary_prose_is_left_alone() {
    for text in [
        "Set max_connections > 10 & retry [sic], or a | b.",
        r"It is in C:\Users, at 3 * 4 <= 12 (see #5).",
        "Run `sdcl fmt *.sdcl`, then (`a_`).",
    ] {
        assert_eq!(as_markdown(text), text);
    }
}

#[test]
fn what_would_be_markup_is_set_as_code() {
    assert_eq!(as_markdown("Takes *.sdcl or <name>."), "Takes `*.sdcl` or `<name>.`");
    assert_eq!(as_markdown("![x](y.png) a`b"), "`![x](y.png)` `` a`b ``");
    assert_eq!(as_markdown("Limits\n---\n - low"), "Limits  \n`---`  \n-\u{A0}low");
}

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    " ", " ", " ", "\t", "\n", "\n", "a", "b", "1", "é", "`", "`", "*", "_", "~", "\\", "<", ">", "&",
    "amp;", "#", "-", "+", "=", ".", "|", ":", "!", "[", "]", "(", ")", "<b>", "[a](b)", "@", "\"",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 20_000,
        rng_seed: RngSeed::Fixed(0x5DC1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_is_rendered_as_itself(parts in prop::collection::vec(select(FRAGMENTS), 0..16)) {
        let (text, mut shown) = (parts.concat(), String::new());
        let markdown = as_markdown(&text);
        for event in Parser::new_ext(&markdown, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH) {
            match event {
                Event::Text(text) | Event::Code(text) => shown += &text,
                Event::Start(Tag::Paragraph) | Event::End(TagEnd::Paragraph) | Event::HardBreak => {}
                markup => prop_assert!(false, "{markdown:?} has {markup:?}"),
            }
        }
        let visible = |text: &str| text.replace(|c: char| c == '`' || c.is_whitespace(), "");
        prop_assert_eq!(visible(&shown), visible(&text));
        prop_assert_eq!(markdown.matches('\\').count(), text.matches('\\').count());
    }
}
