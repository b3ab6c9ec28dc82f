//! Finds the flags with which a refused conversion succeeds.

use sdcl_hir::{Error, Options, Source};

use super::{Conversion, Root};
use crate::{Format, codes};

/// The key that is suggested for a root.
const KEY: &str = "items";

impl Conversion {
    /// The fewest arguments of `sdcl convert` to add so that it succeeds, where it gave `error`.
    /// They are tried out, since a file may need several and the error tells of only one.
    #[doc(hidden)]
    pub fn remedy(
        &self,
        error: &Error,
        source: &Source,
        [from, to]: [Format; 2],
        options: &Options,
    ) -> Option<Vec<&'static str>> {
        let code = error.report().errors().next()?.diagnostic().code();
        let curable = [
            codes::YAML_TAG,
            codes::YAML_DOCUMENTS,
            codes::UNREPRESENTABLE,
            sdcl_hir::codes::DUPLICATE_KEY,
        ];
        if !curable.contains(&code) {
            return None;
        }
        // Whether to keep tags, to wrap, and to read documents.
        let choices = [
            [true, false, false],
            [false, true, false],
            [false, true, true],
            [true, true, false],
            [true, true, true],
        ];
        let tried = choices.into_iter().filter_map(|choice| self.with(choice, from));
        let works = |it: &Conversion| it.output(source, from, to, options).is_ok();
        tried.filter(|(it, _)| works(it)).map(|(_, flags)| flags).next()
    }

    /// This conversion with more choices, and the flags for them. `None` if that adds nothing.
    fn with(
        &self,
        [tags, wrap, documents]: [bool; 3],
        from: Format,
    ) -> Option<(Conversion, Vec<&'static str>)> {
        let (mut conversion, mut flags) = (self.clone(), Vec::new());
        if (tags || documents) && from != Format::Yaml {
            return None;
        }
        if tags && !self.keep_tags {
            conversion.keep_tags = true;
            flags.push("--keep-tags");
        }
        if documents && !self.documents {
            conversion.documents = true;
            flags.push("--documents");
        }
        if wrap && self.root == Root::Keep {
            conversion.root = Root::Wrap(KEY.into());
            flags.extend(["--wrap", KEY]);
        }
        (!flags.is_empty()).then_some((conversion, flags))
    }
}
