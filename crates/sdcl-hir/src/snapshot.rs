//! One text with all that is derived from it, kept up to date from edit to edit.

mod resolution;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use sdcl_syntax::{Parse, TextEdit, TextRange, TextSize};

use self::resolution::Resolution;
use crate::{Hir, Options, Report, Resolver, Source};

/// A text with its tree, its HIR and the outcome of its references. Each is built when it is first
/// asked for, and after an edit only as far as the edit can have changed it.
#[derive(Debug)]
pub struct Snapshot {
    source: Source,
    parts: OnceLock<Parts>,
    /// Many edits in a row cost one update, as that waits for the next question.
    outdated: Mutex<Option<Outdated>>,
}

#[derive(Debug, Default)]
struct Parts {
    parse: OnceLock<Parse>,
    hir: OnceLock<Arc<Hir>>,
    resolution: Mutex<Option<Arc<Resolution>>>,
}

/// The parts of an earlier text, and how much of its start and its end no edit has touched since.
#[derive(Debug)]
struct Outdated {
    parse: Parse,
    /// It has let go of the text, so that edits can change that in place.
    hir: Option<Hir>,
    resolution: Option<Arc<Resolution>>,
    head: TextSize,
    tail: TextSize,
}

impl Snapshot {
    /// A snapshot of which nothing is built yet.
    pub fn new(source: Source) -> Snapshot {
        Snapshot { source, parts: OnceLock::new(), outdated: Mutex::new(None) }
    }

    /// `parse` must be that of `source`.
    pub fn with_parse(source: Source, parse: Parse) -> Snapshot {
        let parts = Parts { parse: parse.into(), ..Parts::default() };
        Snapshot { parts: parts.into(), ..Snapshot::new(source) }
    }

    /// The text, with its name and path.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The tree. Only a snapshot that has one can reuse anything after an edit.
    pub fn parse(&self) -> &Parse {
        self.parts().parse.get_or_init(|| sdcl_syntax::parse(self.source.text()))
    }

    /// The HIR. It builds no tree.
    pub fn hir(&self) -> &Arc<Hir> {
        let Parts { parse, hir, .. } = self.parts();
        hir.get_or_init(|| {
            Arc::new(match parse.get() {
                Some(parse) => Hir::from_parse(&self.source, parse),
                None => Hir::new(&self.source),
            })
        })
    }

    /// A new resolver for this text. It reads other files anew, but lowers only those that differ
    /// from what the last report saw.
    pub fn resolver(&self, options: &Options) -> Resolver {
        let mut resolver = Resolver::new(self.hir().clone(), options);
        if let Some(resolution) = &*lock(&self.parts().resolution) {
            resolver.earlier = resolution.other_files().to_vec();
        }
        resolver
    }

    /// All that is wrong in this file, and in any that `prepare` adds to a resolver. That must
    /// leave the resolver reading no variable.
    pub fn report(&self, options: &Options, prepare: impl Fn(Resolver) -> Resolver) -> Report {
        let kept = &self.parts().resolution;
        let earlier = lock(kept).clone();
        let mut resolver = prepare(self.resolver(options));
        if let Some(earlier) = earlier {
            if earlier.restore(&mut resolver) {
                return resolver.report();
            }
            // It may have read files that are no longer needed, whose faults must not show.
            let read = std::mem::replace(&mut resolver, prepare(self.resolver(options)));
            resolver.earlier.extend_from_slice(&read.files[1..]);
        }
        let resolution = Resolution::of(&mut resolver);
        *lock(kept) = Some(Arc::new(resolution));
        resolver.report()
    }

    /// Makes it the snapshot of the text after `edit`.
    ///
    /// # Panics
    ///
    /// If the edit's range is not on character boundaries of the text.
    pub fn edit(&mut self, edit: &TextEdit) {
        let len = TextSize::of(self.source.text());
        let outdated = self.outdated.get_mut().unwrap_or_else(PoisonError::into_inner);
        if let Some(Parts { parse, hir, resolution }) = self.parts.take() {
            *outdated = parse.into_inner().map(|parse| {
                let mut hir = hir.into_inner().map(Arc::unwrap_or_clone);
                if let Some(hir) = &mut hir {
                    hir.source = Source::new("");
                }
                let resolution = lock(&resolution).take();
                Outdated { parse, hir, resolution, head: len, tail: len }
            });
        }
        if let Some(Outdated { head, tail, .. }) = outdated {
            (*head, *tail) =
                (edit.range().start().min(*head), (len - edit.range().end()).min(*tail));
        }
        self.source.edit(edit);
    }

    fn parts(&self) -> &Parts {
        self.parts.get_or_init(|| {
            lock(&self.outdated).take().and_then(|it| it.update(&self.source)).unwrap_or_default()
        })
    }
}

impl Outdated {
    /// `None` if nothing of it is worth keeping.
    fn update(self, source: &Source) -> Option<Parts> {
        let changed = |len: TextSize| TextRange::new(self.head, len - self.tail);
        let len = TextSize::try_from(source.text().len()).ok()?;
        let edit =
            TextEdit::replace(changed(self.parse.green().text_len()), &source.text()[changed(len)]);
        let reparsed = self.parse.reparse_lines(&edit)?;
        let mut parts = Parts::default();
        if let Some(mut hir) = self.hir {
            hir.source = source.clone();
            if let Some(splice) = hir.splice(&reparsed) {
                parts.resolution = Mutex::new(
                    self.resolution.map(|it| Resolution::after(it, &hir, &splice, &reparsed)),
                );
                parts.hir = Arc::new(hir).into();
            }
        }
        parts.parse = reparsed.parse.into();
        Some(parts)
    }
}

impl Clone for Snapshot {
    fn clone(&self) -> Snapshot {
        let Parts { parse, hir, resolution } = self.parts();
        let resolution = Mutex::new(lock(resolution).clone());
        let parts = Parts { parse: parse.clone(), hir: hir.clone(), resolution };
        Snapshot { parts: parts.into(), ..Snapshot::new(self.source.clone()) }
    }
}

/// Each of these locks guards one whole value, which a panic can't leave half changed.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
