//! Repairs of what a schema finds: a key that is missing or misspelled, a value that is not allowed.

use foldhash::HashSet;
use sdcl_edit::Edit;
use sdcl_hir::{KeyPath, Member, NodeId, Resolver, Segment, closest, to_value};
use sdcl_schema::{Flaw, FlawKind, Outline, Schema};
use sdcl_syntax::{TextRange, excerpt};
use serde_json::{Number, Value as Json, json};

use super::{Action, MOST_FIXES, plan};
use crate::Analysis;
use crate::analysis::node_at;
use crate::annotations::spell_scalar;
use crate::text::touches;

pub(super) fn in_range(file: &Analysis<'_>, range: TextRange) -> Vec<Action> {
    let Some(schema) = file.schema() else { return Vec::new() };
    let mut resolver = file.resolver();
    let mut flaws = schema.flaws(&mut resolver);
    flaws.retain(|Flaw { problem, .. }| {
        problem.source().is_same_file(file.source()) && touches(problem.diagnostic().range(), range)
    });
    // A value that merges bring to many places is one fault of the text.
    let mut seen = HashSet::default();
    flaws.retain(|it| {
        matches!(it.kind, FlawKind::MissingKey(_))
            || seen.insert((it.problem.diagnostic().range(), std::mem::discriminant(&it.kind)))
    });
    let mut fixer = Fixer { file, schema: &schema, resolver };
    let mut actions = Vec::new();
    for flaw in flaws.iter().take(MOST_FIXES) {
        match &flaw.kind {
            FlawKind::MissingKey(key) => {
                let outline = fixer.outline(&flaw.path);
                actions.extend(fixer.respell_as_missing(flaw, &outline, key));
                actions.extend(fixer.add_keys(flaw, &outline, &[key]));
            }
            FlawKind::UnexpectedKey => actions.extend(fixer.respell_unexpected(flaw)),
            FlawKind::UnwantedValue(allowed) => actions.extend(fixer.pick_value(flaw, allowed)),
        }
    }
    actions.extend(fixer.add_all_keys(&flaws));
    let mut seen = HashSet::default();
    actions.retain(|it| seen.insert((it.title.clone(), it.edits[0].range())));
    actions
}

struct Fixer<'f> {
    file: &'f Analysis<'f>,
    schema: &'f Schema,
    resolver: Resolver,
}

impl<'f> Fixer<'f> {
    /// All that the first section with a missing key lacks, if that is several keys.
    fn add_all_keys(&mut self, flaws: &[Flaw]) -> Option<Action> {
        let missing = flaws.iter().filter_map(|it| match &it.kind {
            FlawKind::MissingKey(key) => Some((it, key.as_str())),
            _ => None,
        });
        let (first, _) = missing.clone().next()?;
        let keys = Vec::from_iter(missing.filter(|(it, _)| it.path == first.path).map(|it| it.1));
        let outline = (keys.len() > 1).then(|| self.outline(&first.path))?;
        self.add_keys(first, &outline, &keys)
    }

    fn add_keys(&mut self, flaw: &Flaw, outline: &Outline<'_>, keys: &[&str]) -> Option<Action> {
        let section = self.written_path(flaw);
        let insert = |key: &&str| {
            let value = to_value(&first_value(&outline.key(key))).ok()?;
            Some(Edit::insert(section.clone().key(*key), value))
        };
        let edits = keys.iter().map(insert).collect::<Option<Vec<_>>>()?;
        let title = match keys {
            [key] => format!("Add the required key `{}`", excerpt(key)),
            _ => format!("Add the {} required keys", keys.len()),
        };
        Action::quick_fix(&title, plan(self.file, &edits)?, &flaw.problem)
    }

    /// A schema that allows any key takes a misspelled one, and only misses the right one.
    fn respell_as_missing(
        &mut self,
        flaw: &Flaw,
        outline: &Outline<'_>,
        missing: &str,
    ) -> Option<Action> {
        let members = self.members(&flaw.path)?;
        let strays = members.iter().map(Member::key).filter(|it| !outline.declares(it));
        let stray = closest(missing, strays)?;
        self.rename(flaw, members.iter().find(|it| it.key() == stray)?, missing)
    }

    fn respell_unexpected(&mut self, flaw: &Flaw) -> Option<Action> {
        let (Segment::Key(key), section) = flaw.path.segments().split_last()? else { return None };
        let section = KeyPath::from_iter(section.iter().cloned());
        let members = self.members(&section)?;
        let taken: HashSet<&str> = members.iter().map(Member::key).collect();
        let known = self.outline(&section).keys();
        let meant = closest(key, known).filter(|it| !taken.contains(it))?;
        self.rename(flaw, members.iter().find(|it| it.key() == key.as_str())?, meant)
    }

    fn rename(&mut self, flaw: &Flaw, member: &Member, new_key: &str) -> Option<Action> {
        let entry = Some(member.node()).filter(|it| it.root() == self.resolver.root())?;
        let title = format!("Rename `{}` to `{}`", excerpt(member.key()), excerpt(new_key));
        let edit = Edit::rename(self.resolver.path_of(entry), new_key);
        Action::quick_fix(&title, plan(self.file, &[edit])?, &flaw.problem)
    }

    /// One fix for each allowed scalar, with the one that is most like the value first.
    fn pick_value(&mut self, flaw: &Flaw, named: &[Json]) -> Vec<Action> {
        let outline = self.schema.outline_of_place(&mut self.resolver, &flaw.path);
        let node = self.resolver.node(self.node_of(flaw));
        if node.scalar().is_none() {
            return Vec::new();
        }
        let old = node.value_text();
        let mut allowed = replacements(old, &outline, named);
        let bare = |text: &str| text.trim_matches('"').to_owned();
        let all_bare = Vec::from_iter(allowed.iter().map(|it| bare(it)));
        let near = closest(&bare(old), all_bare.iter().map(String::as_str));
        allowed.sort_by_key(|it| Some(&*bare(it)) != near);
        let (text, at) = (self.file.text(), node.value_range());
        let fix = |new: &String| Action::change_to(new, text, at, &flaw.problem);
        allowed.iter().take(MOST_FIXES).filter_map(fix).collect()
    }

    fn outline(&mut self, section: &KeyPath) -> Outline<'f> {
        self.schema.outline_of_value(&mut self.resolver, section)
    }

    fn members(&mut self, section: &KeyPath) -> Option<Vec<Member>> {
        let node = self.resolver.find(section).ok()?;
        self.resolver.members(node)
    }

    /// The value that a flaw is shown at, which is where that is written.
    fn node_of(&self, flaw: &Flaw) -> NodeId {
        match flaw.path.is_root() {
            true => self.resolver.root(),
            false => node_at(&self.resolver, flaw.problem.diagnostic().range().start()).id(),
        }
    }

    fn written_path(&mut self, flaw: &Flaw) -> KeyPath {
        let node = self.node_of(flaw);
        self.resolver.path_of(node)
    }
}

/// The scalars that could stand in place of `old`, of which the violation may have `named` some.
fn replacements(old: &str, outline: &Outline<'_>, named: &[Json]) -> Vec<String> {
    let (listed, types) = (outline.allowed_values(), outline.types());
    let mut values = named.to_vec();
    if named.is_empty() {
        values.extend(listed.iter().map(|it| it.value.clone()));
        if types.contains(&"boolean") {
            values.extend([json!(true), json!(false)]);
        }
    }
    let deprecated = listed.iter().filter(|it| it.deprecation.is_some());
    let mut passed_over: HashSet<&Json> = deprecated.map(|it| it.value).collect();
    let usable = values.iter().filter(|it| outline.allows(it) && passed_over.insert(it));
    let mut spelled = Vec::from_iter(usable.filter_map(spell_scalar));
    // The same text with its quotes added or taken off.
    let bare = old.trim_matches('"');
    if bare == old && types.contains(&"string") && outline.allows(&old.into()) {
        spelled.push(format!("\"{old}\""));
    } else if bare != old
        && types.iter().any(|it| matches!(*it, "integer" | "number"))
        && bare.parse().is_ok_and(|it: Number| it.to_string() == bare && outline.allows(&it.into()))
    {
        spelled.push(bare.into());
    }
    spelled
}

/// The default, or a value that the schema lists, or else the emptiest of its type.
fn first_value(outline: &Outline<'_>) -> Json {
    let values = outline.values();
    if let Some(listed) = values.iter().find(|it| it.deprecation.is_none()) {
        return listed.value.clone();
    }
    match outline.types().into_iter().min_by_key(|it| *it == "null") {
        Some("null") => Json::Null,
        Some("object") => json!({}),
        None if !outline.keys().is_empty() => json!({}),
        Some("array") => json!([]),
        Some("integer" | "number") => json!(0),
        Some("boolean") => json!(false),
        _ => json!(""),
    }
}
