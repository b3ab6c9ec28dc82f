//! Packs errors, diagnostics and warnings.

use sdcl_bindings::Wording::JavaScript;
use sdcl_hir::{Error, Problem};
use sdcl_syntax::Fix;

use crate::reply::{Each, In, Pack, Reply, Warning, object};
use crate::values::Kind;

impl Pack for &Error {
    fn pack(self, reply: &mut Reply) {
        let (reason, message) = JavaScript.error(self);
        reply.object(|it| {
            if let Some(first) = self.report().errors().next() {
                it.field("file", first.source().name());
                it.start(first.source(), first.diagnostic().range());
            }
            it.field("code", self.code())
                .field("message", message)
                .field("reason", reason)
                .field("help", JavaScript.help(self))
                .field("path", self.path().map(ToString::to_string))
                .field("diagnostics", Each(self.report().shown().flat_map(|(shown, _)| shown)))
        });
    }
}

impl Pack for &Problem {
    fn pack(self, reply: &mut Reply) {
        let (diagnostic, source) = (self.diagnostic(), self.source());
        let labels = self.labels().map(|(source, label)| {
            object(|it| {
                it.field("message", label.message()).place(source.name(), source, label.range())
            })
        });
        reply.object(|it| {
            it.field("severity", Kind(self.severity()))
                .field("code", diagnostic.code().name())
                .field("message", diagnostic.message())
                .field("help", self.help().map(|help| JavaScript.advice(help)))
                .place(source.name(), source, diagnostic.range())
                .field("labels", Each(labels))
                .field("fix", diagnostic.fix().map(|fix| In(source, fix)))
        });
    }
}

impl Pack for In<'_, &Fix> {
    fn pack(self, reply: &mut Reply) {
        let In(source, fix) = self;
        reply.object(|it| it.field("title", fix.title()).field("edits", In(source, fix.edits())));
    }
}

impl Pack for &Warning {
    fn pack(self, reply: &mut Reply) {
        let (message, problem) = match self {
            Warning::Problem(it) => (JavaScript.in_help_lines(&it.to_string()), Some(it)),
            #[cfg(feature = "main")]
            Warning::Note(note) => (JavaScript.advice(note), None),
        };
        reply.object(|it| it.field("message", message).field("diagnostic", problem));
    }
}
