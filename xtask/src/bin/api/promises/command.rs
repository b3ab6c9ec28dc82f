//! Compares two listings of the command's help by what scripts rely on. The wording may differ.

use std::collections::BTreeSet;

pub(super) fn breaking_changes(released: &str, current: &str) -> Vec<String> {
    let (released, current) = (Surface::of(released), Surface::of(current));
    let lost = released.accepted.difference(&current.accepted);
    let is_released = |command: &String| released.accepted.contains(command);
    let required = current.required.difference(&released.required).filter(|it| is_released(&it.0));
    let required = required.map(|(command, word)| format!("`{command}` now requires {word}"));
    lost.map(|it| format!("`{it}` is gone or has changed")).chain(required).collect()
}

#[derive(Default)]
struct Surface {
    /// Each command, argument, flag, possible value and default, such as `sdcl eval --from = scc`.
    accepted: BTreeSet<String>,
    /// The commands, each with a flag or an argument that it can't do without.
    required: BTreeSet<(String, String)>,
}

impl Surface {
    fn of(listing: &str) -> Surface {
        let mut surface = Surface::default();
        for help in listing.split("\n$ ") {
            let (line, help) = help.trim_start_matches("$ ").split_once('\n').unwrap_or_default();
            surface.add_command(line.trim_end_matches(" --help"), help);
        }
        surface
    }

    fn add_command(&mut self, command: &str, help: &str) {
        self.accepted.insert(command.into());
        let mut owner = String::new();
        for line in help.lines() {
            let text = line.trim_start();
            let is_term = matches!(line.len() - text.len(), 2 | 6);
            if let Some(usage) = line.strip_prefix(&format!("Usage: {command}")) {
                self.add_usage(command, usage);
            } else if is_term && text.starts_with('-') {
                let term = text.split("  ").next().unwrap_or(text);
                let (names, value) =
                    term.split_once(" <").map_or((term, ""), |it| (it.0, " VALUE"));
                for name in names.split(", ") {
                    owner = format!("{command} {name}");
                    self.accepted.insert(format!("{owner}{value}"));
                }
            } else if is_term {
                owner = command.into();
            }
            let values =
                bracketed(text, "[possible values: ").into_iter().flat_map(|it| it.split(", "));
            let described = text.strip_prefix("- ").and_then(|it| it.split(':').next());
            self.accepted.extend(values.chain(described).map(|it| format!("{owner} = {it}")));
            // A default of several words is prose.
            let default = bracketed(text, "[default: ").filter(|it| !it.contains(' '));
            self.accepted.extend(default.map(|it| format!("{owner} [default: {it}]")));
        }
    }

    fn add_usage(&mut self, command: &str, usage: &str) {
        let mut words = usage.split_whitespace().filter(|word| *word != "[OPTIONS]");
        let mut position = 0;
        while let Some(word) = words.next() {
            if word.starts_with('-') {
                self.required.insert((command.into(), word.into()));
                words.next();
                continue;
            }
            position += 1;
            let argument = format!("argument {position}");
            self.accepted.insert(format!("{command}, {argument}"));
            if word.ends_with("...") {
                self.accepted.insert(format!("{command}, {argument} repeated"));
            }
            if word.starts_with('<') {
                self.required.insert((command.into(), argument));
            }
        }
    }
}

fn bracketed<'t>(text: &'t str, opener: &str) -> Option<&'t str> {
    Some(text.split_once(opener)?.1.split_once(']')?.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    const RELEASED: &str = "\
$ sdcl put --help
Stores a file
Usage: sdcl put [OPTIONS] <FILE> [KEY]...
  -t, --to <FORMAT>
          The format [default: json]
          [possible values: json, toml]
      --quiet
";

    fn changes(old: &str, new: &str) -> Vec<String> {
        assert!(RELEASED.contains(old));
        breaking_changes(RELEASED, &RELEASED.replace(old, new))
    }

    #[test]
    fn new_wording_and_additions_break_nothing() {
        for (old, new) in [
            ("Stores a file", "Saves"),
            ("<FORMAT>", "<KIND>"),
            ("<FILE>", "[FILE]"),
            ("toml]", "toml, yaml]"),
            ("--quiet\n", "--quiet\n      --more\n\n$ sdcl new --help\nUsage: sdcl new <FILE>\n"),
        ] {
            assert_eq!(changes(old, new), [""; 0], "{new}");
        }
    }

    #[test]
    fn each_kind_of_break_is_named() {
        for (old, new, change) in [
            ("put", "store", "`sdcl put` is gone"),
            ("-t, ", "    ", "`sdcl put -t VALUE` is gone"),
            ("--quiet", "--quiet <LEVEL>", "`sdcl put --quiet` is gone"),
            (", toml", "", "`sdcl put --to = toml` is gone"),
            ("default: json", "default: toml", "`sdcl put --to [default: json]` is gone"),
            ("[KEY]...", "[KEY]", "`sdcl put, argument 2 repeated` is gone"),
            ("[KEY]", "<KEY>", "`sdcl put` now requires argument 2"),
            ("<FILE>", "--to <FORMAT> <FILE>", "`sdcl put` now requires --to"),
        ] {
            let changes = changes(old, new);
            assert!(changes.iter().any(|it| it.starts_with(change)), "{new}: {changes:?}");
        }
    }
}
