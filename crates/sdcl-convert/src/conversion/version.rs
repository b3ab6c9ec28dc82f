//! Reads one side of a diff from a file of any format.

use foldhash::HashMap;
use sdcl_diff::{Data, Form, Version};
use sdcl_hir::{Loaded, Options, Result, Source};

use super::Conversion;
use crate::Format;
use crate::read::Reading;
use crate::tree::{Id, Kind, View};

impl Conversion {
    /// What [`convert`](Conversion::convert) would read from `source`, to compare with another
    /// version. A variable of dotenv stays a variable, and YAML's anchors are causes.
    ///
    /// A choice that the format has no use for is passed over, so one conversion can read both sides.
    ///
    /// ```
    /// use sdcl_convert::{Conversion, Format, Options, Source};
    ///
    /// let read = |text, format| Conversion::new().read_version(&Source::new(text), format, &Options::new());
    /// let (old, new) = (read("port: 80\n", Format::Yaml)?, read("port 81\n", Format::Sdcl)?);
    /// assert_eq!(sdcl_diff::diff(old.value(), new.value()).to_string(), "~ port: 80 -> 81\n\n1 changed\n");
    /// # Ok::<(), sdcl_convert::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Document`](crate::ErrorKind::Document) if `source` has errors.
    pub fn read_version(
        &self,
        source: &Source,
        from: Format,
        options: &Options,
    ) -> Result<Loaded<Version>> {
        let suited = match from {
            Format::Sdcl => Conversion::new(),
            _ => self.clone().documents(self.documents && from == Format::Yaml),
        };
        match suited.read_data(source, from, false, options)? {
            Some(Reading { tree, warnings, .. }) => {
                let root = form(tree.root(), &mut HashMap::default());
                Loaded::new(Some(Version::from_data(root.into())), warnings)
            }
            None => Version::from_sdcl(source, options),
        }
    }
}

/// `repeated` has the lists and sections that aliases and merges have brought so far.
fn form(view: View<'_>, repeated: &mut HashMap<Id, Form>) -> Form {
    let (tree, block) = (view.tree, view.tree.target(view.id));
    let mut data = |member: View<'_>| {
        let written = tree.target(member.id);
        // What an alias names may have no place of its own.
        let source = Some(written).filter(|&it| tree[it].parent != block || it != member.id);
        let known = source.and_then(|it| repeated.get(&it)).cloned();
        let form = known.unwrap_or_else(|| form(member, repeated));
        if source.is_some() && member.kind().is_block() {
            repeated.insert(written, form.clone());
        }
        Data {
            form,
            source: source.map(|it| tree.path(it)).filter(|it| !it.is_root()).map(Box::new),
        }
    };
    match view.kind() {
        Kind::List => Form::list(view.children().map(data)),
        Kind::Section => {
            Form::section(view.members().map(|it| (it.key().unwrap_or_default().into(), data(it))))
        }
        Kind::Variable(name) => Form::Reference(format!(".[env].({name})")),
        _ => Form::Scalar(view.to_value()),
    }
}
