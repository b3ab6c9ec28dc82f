//! Applies morphs to a target.
//!
//! One evaluator both evaluates and checks. A check has [`Data::Unknown`] for every variable, and an
//! error leaves the same behind, so that the evaluation goes on and finds the other errors.

mod assign;
mod control;
mod operators;

use std::sync::Arc;

use foldhash::HashSet;
use sdcl_hir::toolkit::{Budget, Limit, Size};
use sdcl_hir::{Problem, Report};
use sdcl_syntax::toolkit::MAX_NESTING;
use sdcl_syntax::{Diagnostic, TextRange, excerpt};
use smol_str::SmolStr;

use self::control::Scope;
use crate::codes;
use crate::data::Data;
use crate::ids::MorphId;
use crate::linked::Linked;
use crate::morph::{Kind, Name};

/// A limit has been passed and reported, which ends the evaluation.
struct Stopped;

type Applied<T = Data> = Result<T, Stopped>;

/// A comment of a field or an item.
pub(crate) struct Note {
    pub(crate) morph: MorphId,
    pub(crate) earlier: Option<usize>,
}

pub(crate) struct Evaluation {
    pub(crate) data: Data,
    pub(crate) notes: Vec<Note>,
    pub(crate) report: Report,
}

/// Applies `program` to an empty object. `variables` is an object, or unknown.
pub(crate) fn evaluate(program: &Linked, variables: Data) -> Evaluation {
    let given = variables.size();
    let text: usize = program.files.iter().map(|it| it.source.text().len()).sum();
    let mut this = Evaluator {
        program,
        budget: Budget::new(
            &program.options,
            program.morphs.written + given.values,
            text as u64 + given.text,
        ),
        scope: Scope::new(variables),
        including: Vec::new(),
        entered: HashSet::default(),
        at: 0,
        nesting: 0,
        undecided_branches: 0,
        notes: Vec::new(),
        reported: HashSet::default(),
        report: Report::new(),
    };
    let data = this.file(0, Data::Unset).unwrap_or(Data::Unknown);
    this.report.sort();
    Evaluation { data, notes: this.notes, report: this.report }
}

struct Evaluator<'p> {
    program: &'p Linked,
    budget: Budget,
    scope: Scope,
    /// The files that are being applied, from the document on.
    including: Vec<usize>,
    /// The files whose own faults have been reported.
    entered: HashSet<usize>,
    /// The innermost morph that is being applied.
    at: MorphId,
    nesting: usize,
    /// How many of the morphs around this one may or may not apply.
    undecided_branches: usize,
    notes: Vec<Note>,
    reported: HashSet<(usize, TextRange)>,
    report: Report,
}

impl<'p> Evaluator<'p> {
    fn apply(&mut self, id: MorphId, target: Data) -> Applied {
        let outer = std::mem::replace(&mut self.at, id);
        if self.nesting > MAX_NESTING {
            return Err(self.too_deep());
        }
        self.spend(1)?;
        let had_value = !matches!(target, Data::Unset);
        self.nesting += 1;
        let result = self.dispatch(id, target);
        self.nesting -= 1;
        // An unset variable may be an operand, but must not wipe out a target.
        let result = result.map(|data| if had_value { self.required(data, id) } else { data });
        self.at = outer;
        result
    }

    fn dispatch(&mut self, id: MorphId, target: Data) -> Applied {
        match &self.program.morphs.all[id].kind {
            Kind::Literal(data) => Ok(data.clone()),
            Kind::Variable(name) => self.variable(name),
            Kind::Object(morphs) => self.object(morphs, target),
            Kind::Array(morphs) => self.array(morphs, target),
            Kind::Group(morphs) => self.group(morphs, target),
            Kind::Prefix(operator, operand) => self.prefix(*operator, *operand),
            Kind::Operation(first, rest) => self.operation(*first, rest, target),
            Kind::Assignment(key, operator, value) => self.assign(key, *operator, *value, target),
            Kind::Selector(condition, body) => self.select(*condition, *body, target),
            Kind::Loop(name, items, body) => self.repeat(name, *items, *body, target),
            Kind::Binding(name, value) => self.bind(name, *value, target),
            Kind::Include(include) => self.include(*include, target),
        }
    }

    fn group(&mut self, morphs: &[MorphId], mut target: Data) -> Applied {
        for &morph in morphs {
            target = self.apply(morph, target)?;
        }
        Ok(target)
    }

    /// What a morph makes of nothing. It may be unset.
    fn value(&mut self, id: MorphId) -> Applied {
        self.apply(id, Data::Unset)
    }

    /// `data`, which the morph `id` gave and which must not be unset.
    fn required(&mut self, data: Data, mut id: MorphId) -> Data {
        if !matches!(data, Data::Unset) {
            return data;
        }
        let morphs = &self.program.morphs.all;
        while let Kind::Group(inner) = &morphs[id].kind
            && let [only] = inner[..]
        {
            id = only;
        }
        let range = morphs[id].range;
        let shown = excerpt(self.text(range));
        let (message, help) = match &morphs[id].kind {
            Kind::Variable(_) => (
                format!("the variable `{shown}` is not set"),
                match shown.rsplit_once('-').filter(|it| it.1.parse::<u64>().is_ok()) {
                    Some((name, number)) => format!("a subtraction is written `{name} - {number}`"),
                    None => format!("set it with `--var`, or give it a default: `({shown} \\/ …)`"),
                },
            ),
            Kind::Selector(..) => (
                "this selector's condition is false, so there is no value here".into(),
                "put the selector before the key, or set a default first".into(),
            ),
            _ => (format!("`{shown}` has no value"), "give it a default with `\\/`".into()),
        };
        self.fail(Diagnostic::new(codes::NO_VALUE, range, message).with_help(help))
    }

    /// The text of a name, if it is known.
    fn name(&mut self, name: &Name) -> Applied<Option<SmolStr>> {
        let id = match name {
            Name::Written(text, _) => {
                self.scan(Size::scalar(text.len()))?;
                return Ok(Some(text.clone()));
            }
            Name::Computed(id) => *id,
        };
        let data = self.value(id)?;
        self.computed_name(data, id)
    }

    fn computed_name(&mut self, data: Data, id: MorphId) -> Applied<Option<SmolStr>> {
        let data = self.required(data, id);
        let text: Option<Arc<String>> = data.to_text();
        if text.is_none() && !data.is_unknown() {
            let message = format!("a name must be a string or a number, not {}", data.describe());
            self.fail(Diagnostic::new(codes::WRONG_TYPE, self.range(id), message));
        }
        let spent = self.budget.spend(0, text.as_ref().map_or(0, |it| it.len()));
        self.within(spent)?;
        Ok(text.map(|it| SmolStr::new(&*it)))
    }

    fn range(&self, id: MorphId) -> TextRange {
        self.program.morphs.all[id].range
    }

    /// A text of the current morph's file.
    fn text(&self, range: TextRange) -> &'p str {
        let program = self.program;
        &program.source_of(self.at).text()[range]
    }

    /// Reports a fault in the current morph's file, once however often a loop meets it.
    fn fail(&mut self, diagnostic: Diagnostic) -> Data {
        self.fail_with(Problem::error(self.program.source_of(self.at), diagnostic))
    }

    fn fail_with(&mut self, problem: Problem) -> Data {
        let file = self.program.morphs.all[self.at].file;
        if self.reported.insert((file, problem.diagnostic().range())) {
            self.report.push(problem);
        }
        // Wording a fault takes as long as many steps. The next step notices if that was too much.
        _ = self.budget.spend(32, 0);
        Data::Unknown
    }

    fn spend(&mut self, steps: usize) -> Applied<()> {
        let spent = self.budget.spend(steps, 0);
        self.within(spent)
    }

    fn scan(&mut self, size: Size) -> Applied<()> {
        let spent = self.budget.scan(size);
        self.within(spent)
    }

    fn admit(&mut self, data: Data) -> Applied {
        self.within(self.budget.admit(data.size()))?;
        Ok(data)
    }

    fn within<T>(&mut self, result: Result<T, Limit>) -> Applied<T> {
        result.map_err(|limit| {
            self.stop(limit.diagnostic(self.range(self.at), &self.program.options))
        })
    }

    fn too_deep(&mut self) -> Stopped {
        let message =
            format!("morphs and includes nest deeper than the limit of {MAX_NESTING} levels");
        self.stop(Diagnostic::new(sdcl_syntax::codes::TOO_DEEP, self.range(self.at), message))
    }

    fn stop(&mut self, diagnostic: Diagnostic) -> Stopped {
        self.report.push(Problem::error(self.program.source_of(self.at), diagnostic));
        Stopped
    }
}
