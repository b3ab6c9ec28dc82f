//! Variables, and the morphs that decide what is applied: selectors, loops and includes.

use foldhash::HashMap;
use sdcl_hir::Problem;
use sdcl_hir::codes::{CYCLE, UNREADABLE_FILE};
use sdcl_syntax::{Diagnostic, excerpt};
use smol_str::SmolStr;

use super::{Applied, Evaluator};
use crate::codes;
use crate::data::Data;
use crate::ids::MorphId;
use crate::morph::{Body, Name};

/// The variables that a morph sees.
pub(super) struct Scope {
    /// The value whose fields they are, but for those that the document has set.
    given: Data,
    set: HashMap<SmolStr, Data>,
}

impl Scope {
    pub(super) fn new(given: Data) -> Scope {
        Scope { given, set: HashMap::default() }
    }

    fn get(&self, name: &str) -> Data {
        match (self.set.get(name), &self.given) {
            (Some(data), _) => data.clone(),
            (None, Data::Object(object)) => object.get(name).clone(),
            (None, Data::Unknown) => Data::Unknown,
            (None, _) => Data::Unset,
        }
    }

    /// Sets a variable. One of an unknown name may be any of them.
    fn set(&mut self, name: Option<SmolStr>, data: Data) {
        match name {
            Some(name) => _ = self.set.insert(name, data),
            None => *self = Scope::new(Data::Unknown),
        }
    }
}

impl Evaluator<'_> {
    pub(super) fn variable(&mut self, name: &Name) -> Applied {
        let name = self.name(name)?.filter(|_| self.undecided_branches == 0);
        Ok(name.map_or(Data::Unknown, |name| self.scope.get(&name)))
    }

    pub(super) fn bind(&mut self, name: &Name, value: MorphId, target: Data) -> Applied {
        let name = self.name(name)?;
        let data = self.value(value)?;
        self.scope.set(name, if self.undecided_branches == 0 { data } else { Data::Unknown });
        Ok(target)
    }

    pub(super) fn select(&mut self, condition: MorphId, body: Body, target: Data) -> Applied {
        let subject = self.value(condition)?;
        match subject.truth() {
            Some(false) => Ok(target),
            Some(true) => self.body(body, Scope::new(subject), target),
            None => self.perhaps(body, target),
        }
    }

    /// Applies a body; in `focus`, if `:>` stands before it.
    fn body(&mut self, body: Body, mut focus: Scope, target: Data) -> Applied {
        if !body.is_focused {
            return self.apply(body.morph, target);
        }
        std::mem::swap(&mut self.scope, &mut focus);
        let result = self.apply(body.morph, target);
        self.scope = focus;
        result
    }

    /// Checks a body that may be applied any number of times, or never.
    fn perhaps(&mut self, body: Body, target: Data) -> Applied {
        self.undecided_branches += 1;
        let changes = self.body(body, Scope::new(Data::Unknown), Data::Untouched)?;
        self.undecided_branches -= 1;
        self.forget(target, &changes)
    }

    pub(super) fn repeat(
        &mut self,
        name: &Name,
        items: MorphId,
        body: Body,
        mut target: Data,
    ) -> Applied {
        let name = self.name(name)?;
        let list = self.value(items)?;
        let (Data::Array(array), Some(name)) = (self.list(list, items), name) else {
            return self.perhaps(body, target);
        };
        let shadowed = self.scope.get(&name);
        for item in &array.items {
            let focus = self.enter_item(&name, &item.data, body);
            target = self.body(body, focus, target)?;
        }
        self.scope.set(Some(name), shadowed);
        Ok(target)
    }

    /// Sets a loop's variable, and gives the scope for a focused body.
    fn enter_item(&mut self, name: &SmolStr, item: &Data, body: Body) -> Scope {
        let mut focus = Scope::new(item.clone());
        if !body.is_focused {
            self.scope.set(Some(name.clone()), item.clone());
        } else if matches!(focus.get(name), Data::Unset) {
            focus.set(Some(name.clone()), item.clone());
        }
        focus
    }

    fn list(&mut self, data: Data, id: MorphId) -> Data {
        let data = self.required(data, id);
        if matches!(data, Data::Array(_)) || data.is_unknown() {
            return data;
        }
        let message = format!("a loop needs an array, not {}", data.describe());
        self.fail(Diagnostic::new(codes::WRONG_TYPE, self.range(id), message))
    }

    pub(super) fn include(&mut self, include: usize, target: Data) -> Applied {
        match &self.program.included[include] {
            Ok(file) if !self.including.contains(file) => return self.file(*file, target),
            Ok(file) => self.include_cycle(include, *file),
            Err(problem)
                if self.undecided_branches > 0
                    && problem.diagnostic().code() == UNREADABLE_FILE =>
            {
                self.doubtful_include(problem.diagnostic());
            }
            Err(problem) => _ = self.fail_with(*problem.clone()),
        }
        self.scope.set(None, Data::Unknown);
        Ok(Data::Unknown)
    }

    /// A file such as `local.scc` may be there only where the variables select it.
    fn doubtful_include(&mut self, why: &Diagnostic) {
        let warning =
            Diagnostic::new(codes::DOUBTFUL_INCLUDE, why.range(), why.message().to_owned())
                .with_help("this becomes an error when the variables select this include");
        let source = self.program.source_of(self.at);
        if let Some(problem) = Problem::new(source, warning, &self.program.options) {
            self.fail_with(problem);
        }
    }

    fn include_cycle(&mut self, include: usize, file: usize) {
        let cycle = self.including.iter().skip_while(|&&it| it != file).chain([&file]);
        let names: Vec<_> = cycle.map(|&it| self.program.files[it].source.name()).collect();
        let message = format!("`{}` includes itself", excerpt(names[0]));
        let range = self.program.morphs.includes[include].range;
        self.fail(
            Diagnostic::new(CYCLE, range, message)
                .with_help(format!("the cycle is {}", names.join(" → "))),
        );
    }

    /// Applies a whole file, to an empty object if the target is unset.
    pub(super) fn file(&mut self, index: usize, target: Data) -> Applied {
        let file = &self.program.files[index];
        if self.entered.insert(index) {
            self.report.extend(file.report.clone());
        }
        let Some(root) = file.root else {
            self.scope.set(None, Data::Unknown);
            return Ok(Data::Unknown);
        };
        // An array can't be merged into an object, but a file of just `[1; 2]` is meant as one.
        let is_array = self.program.morphs.starts_with_array(root);
        let is_fresh = matches!(target, Data::Unset) && !is_array;
        self.including.push(index);
        let result = self.apply(root, if is_fresh { Data::empty_object() } else { target });
        self.including.pop();
        result
    }
}
