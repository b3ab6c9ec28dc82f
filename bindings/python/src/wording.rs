//! The libraries' advice names flags and Rust methods. Python's users get their keyword arguments.

/// A phrase stands before any that is a part of it.
const PHRASES: &[(&str, &str)] = &[
    ("`--max-file-size` or `Options::max_file_size`", "`max_file_size=`"),
    ("`--max-added-values` or `Options::max_added_values`", "`max_added_values=`"),
    ("`--max-added-text` or `Options::max_added_text`", "`max_added_text=`"),
    ("`--max-steps` or `Query::max_steps`", "`Query(text, max_steps=)`"),
    ("`--root` or `Options::root`", "`root=`"),
    ("`--lenient` (`Mode::Lenient`)", "`mode=\"lenient\"`"),
    ("leave out `--no-env`, or allow it", "allow it"),
    ("`Options::allow_env(true)`", "`allow_env=True`"),
    ("`Options::allow_files(true)`", "`allow_files=True`"),
    ("`set --create` (`Document::open_or_create`)", "`Document.open(path, create=True)`"),
    ("`Document::set`", "`Document.set`"),
    (
        "give that file too: `--workspace DIR`, or `Document::plan_in_workspace`",
        "the command `sdcl rename --workspace DIR` changes that file too",
    ),
    ("`--force` (`Edit::force`)", "`force=True`"),
    ("`--by KEY` (`Edit::by`)", "`by=KEY`"),
    ("`--by` (`Edit::by`)", "`by=`"),
    ("`--recursive`", "`recursive=True`"),
    (" (`Conversion::documents`)", ""),
    (" (`Conversion::keep_tags`)", ""),
    (" (`Conversion::wrap`)", ""),
    ("`--documents --wrap KEY`", "`documents=True, wrap=KEY`"),
    ("`--documents --wrap`", "`documents=True, wrap=KEY`"),
    ("`--documents --unwrap`", "`documents=True, unwrap=KEY`"),
    ("`--documents`", "`documents=True`"),
    ("`--keep-tags`", "`keep_tags=True`"),
    ("`--front-matter`", "`front_matter=True`"),
    ("`--wrap KEY`", "`wrap=KEY`"),
    ("`--wrap`", "`wrap=`"),
    ("`--unwrap KEY`", "`unwrap=KEY`"),
    ("`--unwrap`", "`unwrap=`"),
    ("`--to shell`", "`target=\"shell\"`"),
    ("`--union-lists`", "`union_lists=True`"),
    ("`--var`", "`variables=`"),
    ("`--schema`", "`schema=`"),
];

pub(crate) fn for_python(advice: &str) -> String {
    PHRASES.iter().fold(advice.to_owned(), |text, (theirs, ours)| match text.contains(theirs) {
        true => text.replace(theirs, ours),
        false => text,
    })
}

/// The other lines of a rendered message quote the user's text, which stays as it is.
pub(crate) fn in_help_lines(rendered: &str) -> String {
    let line = |line: &str| match line.trim_start().starts_with("= help: ") {
        true => for_python(line),
        false => line.to_owned(),
    };
    rendered.split_inclusive('\n').map(line).collect()
}
