//! The outcome of a file's references, and whether an edit can have changed it.
//!
//! References see a file only through the keys that their paths spell. So the outcome stands after an
//! edit that touches no reference, no key that a path has, nothing in a value that one ends at, and no
//! key that could override a merged one.
//! After any other it is worked out anew, which looks only at what has references in it.

use std::iter::successors;
use std::sync::{Arc, OnceLock};

use foldhash::HashSet;
use sdcl_syntax::{MAX_DIAGNOSTICS, Reparsed, TextRange};
use smol_str::SmolStr;

use crate::hir::{Irregular, Splice};
use crate::source::options::Rules;
use crate::value::size::Size;
use crate::{Hir, NodeId, Problem, Resolver, Source, codes};

#[derive(Debug, Clone)]
pub(super) struct Resolution {
    inputs: Arc<Inputs>,
    /// `None` once an edit may have changed them.
    problems: Option<Vec<Problem>>,
    /// What the problems have in place of the file's text, which they must not keep from changing.
    stand_in: Source,
    /// No section or list gets more from references.
    most_added: Size,
}

/// What the outcome depends on, besides the file itself.
#[derive(Debug)]
struct Inputs {
    rules: Rules,
    /// How many files were checked, before any was needed.
    checked: usize,
    other_files: Vec<Arc<Hir>>,
    /// Each name of a file with the root that it led to, in the order in which those were read.
    imports: Vec<(Option<NodeId>, (u32, String))>,
    merged_keys: HashSet<SmolStr>,
    paths: OnceLock<PathWords>,
}

/// What stands between the dots of all paths.
#[derive(Debug, Default)]
struct PathWords {
    all: HashSet<SmolStr>,
    last: HashSet<SmolStr>,
}

impl Resolution {
    /// Checks the files of a new resolver.
    pub(super) fn of(resolver: &mut Resolver) -> Resolution {
        let checked = resolver.files.len();
        resolver.roots().for_each(|root| _ = resolver.check(root));
        let mut imports =
            Vec::from_iter(resolver.imports.iter().map(|(name, root)| (*root, name.clone())));
        imports.sort_by_key(|(root, (from, _))| (root.map(|it| it.file.max(*from)), *from));
        let source = resolver.files[0].source();
        let (stand_in, mut problems) = (source.with_text(""), resolver.problems.clone());
        problems.iter_mut().for_each(|it| it.relocate(source, &stand_in, |range| range));
        // Why a file can't be read may change unseen, and any text counts towards a limit.
        let can_stand = resolver.is_within_limits()
            && problems.len() < MAX_DIAGNOSTICS
            && imports.iter().all(|(root, _)| root.is_some());
        let (rules, other_files) = (resolver.options.rules.clone(), resolver.files[1..].to_vec());
        Resolution {
            inputs: Arc::new(Inputs {
                rules,
                checked,
                other_files,
                imports,
                merged_keys: resolver.merged_keys(),
                paths: OnceLock::new(),
            }),
            problems: can_stand.then_some(problems),
            stand_in,
            most_added: resolver.most_added,
        }
    }

    pub(super) fn other_files(&self) -> &[Arc<Hir>] {
        &self.inputs.other_files
    }

    /// Gives a new resolver these problems, if they stand and it finds the other files as they were.
    pub(super) fn restore(&self, resolver: &mut Resolver) -> bool {
        let Inputs { rules, checked, other_files, imports, .. } = &*self.inputs;
        let Some(problems) = &self.problems else { return false };
        let is_same = |(a, b): (&Arc<Hir>, &Arc<Hir>)| a.source().is_same_text(b.source());
        let stands = (&resolver.options.rules, resolver.files.len()) == (rules, *checked)
            && imports
                .iter()
                .all(|(root, name)| resolver.import(name.clone(), TextRange::default()) == *root)
            && resolver.files[1..].iter().zip(other_files).all(is_same);
        if stands {
            let source = resolver.files[0].source();
            resolver.problems.clone_from(problems);
            resolver
                .problems
                .iter_mut()
                .for_each(|it| it.relocate(&self.stand_in, source, |range| range));
        }
        stands
    }

    /// What is left of it after the edit that has given `hir`.
    pub(super) fn after(
        this: Arc<Resolution>,
        hir: &Hir,
        splice: &Splice,
        reparsed: &Reparsed,
    ) -> Arc<Resolution> {
        let mut this = Arc::unwrap_or_clone(this);
        // At worst, each value that references add is a copy of a string that has grown.
        let growth = splice.growth.saturating_mul(this.most_added.values);
        this.most_added.text = this.most_added.text.saturating_add(growth);
        if !this.survives(hir, splice, reparsed.range) {
            this.problems = None;
        }
        let lines = reparsed.range;
        let moved = |range: TextRange| match range.start() < lines.start() {
            true => range,
            false => range - lines.len() + reparsed.lines.text_len(),
        };
        for problem in this.problems.iter_mut().flatten() {
            problem.relocate(&this.stand_in, &this.stand_in, moved);
        }
        Arc::new(this)
    }

    fn survives(&self, hir: &Hir, splice: &Splice, lines: TextRange) -> bool {
        let Some(problems) = &self.problems else { return false };
        let mut places = problems.iter().flat_map(|it| it.ranges_in(&self.stand_in));
        if splice.changed_references
            || self.most_added.text > self.inputs.rules.added_text
            || places.any(|it| it.start() < lines.end() && lines.start() < it.end())
        {
            return false;
        }
        if splice.changed.is_empty() {
            return true;
        }
        let block = hir.root().at(splice.block);
        let irregular = block.item().irregular;
        if irregular != splice.was_irregular
            || irregular.has(Irregular::DIRECTIVES)
                && splice.changed.iter().flatten().any(|it| self.inputs.merged_keys.contains(it))
            || irregular.has(Irregular::DUPLICATES)
        {
            return false;
        }
        let words = self.inputs.paths.get_or_init(|| PathWords::of(hir, &self.inputs.other_files));
        let first_word = |key: &str| SmolStr::new(key.split('.').next().unwrap_or(key));
        let last_word = |key: &str| SmolStr::new(key.rsplit('.').next().unwrap_or(key));
        let has_key_in_a_path =
            splice.changed.iter().flatten().any(|it| words.all.contains(&first_word(it)));
        let mut keys_around = successors(Some(block), |it| it.parent()).filter_map(|it| it.key());
        let is_in_a_target = keys_around.any(|it| words.last.contains(&last_word(&it)));
        // The help for a path that is not found names the most similar key.
        let may_have_similar_key =
            problems.iter().any(|it| it.diagnostic().code() == codes::UNKNOWN_KEY)
                && block
                    .key()
                    .map_or(block.parent().is_none(), |it| words.all.contains(&last_word(&it)));
        !(has_key_in_a_path || is_in_a_target || may_have_similar_key)
    }
}

impl PathWords {
    fn of(hir: &Hir, other_files: &[Arc<Hir>]) -> PathWords {
        let files = [hir].into_iter().chain(other_files.iter().map(|it| &**it));
        let references =
            files.flat_map(|it| it.root().references_in_file()).filter_map(|it| it.reference());
        let mut words = PathWords::default();
        // A variable's name counts too, as an insertion makes a key of it.
        for path in references.map(|it| it.path()) {
            words.all.extend(path.split('.').map(SmolStr::new));
            words.last.extend(path.rsplit('.').next().map(SmolStr::new));
        }
        words
    }
}
