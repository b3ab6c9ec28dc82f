//! Reads a patch from a file of any format, with its places and its comments.

use sdcl_edit::{Form, Part, Patch};
use sdcl_hir::{Loaded, Options, Report, Result, Source, Value};

use crate::Format;
use crate::read::{self, Reading, Wants};
use crate::tree::{Kind, Remark, View};

/// The JSON Patch or the overlay in `source`. Its errors mark their place in that file, and an
/// overlay brings its comments. SDCL is not evaluated, as [`Patch::from_sdcl`] says, and a variable
/// of dotenv stays a variable.
///
/// ```
/// use sdcl_convert::{Format, Options, Source, read_patch};
///
/// let overlay = Source::new("replicas: 3  # for the peak\n");
/// let patch = read_patch(&overlay, Format::Yaml, &Options::new())?.into_value();
/// let mut doc: sdcl_edit::Document = "name \"api\"\nreplicas 1\n".parse()?;
/// doc.patch(&patch)?;
/// assert_eq!(doc.text(), "name \"api\"\n# for the peak\nreplicas 3\n");
/// # Ok::<(), sdcl_convert::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::Document`](crate::ErrorKind::Document) if `source` has errors, or is no patch.
pub fn read_patch(source: &Source, from: Format, options: &Options) -> Result<Loaded<Patch>> {
    if from == Format::Sdcl {
        return Loaded::new(Some(Patch::from_sdcl(source, options)?), Report::new());
    }
    let wants = Wants { comments: true, variables: true, ..Wants::default() };
    let Reading { tree, warnings, .. } = read::format(source, from, wants, options)?;
    Loaded::new(Some(Patch::from_part(part(tree.root(), &[]), Some(source.clone()))?), warnings)
}

fn part(view: View<'_>, above: &[&Remark]) -> Part {
    let children = || view.block().entries.iter().map(|it| part(it.view, &it.above)).collect();
    let form = match view.kind() {
        Kind::List => Form::List(children()),
        Kind::Section => Form::Section(children()),
        Kind::Variable(name) => Form::Reference(format!(".[env].({name})")),
        _ => match view.to_value() {
            Value::Float(float) if float.is_finite() => {
                Form::Float(float, view.spell(Format::Sdcl))
            }
            scalar => Form::Scalar(scalar),
        },
    };
    // What stands above a blank line is nobody's.
    let own = above.rsplit(|it| **it == Remark::Blank).next().unwrap_or_default();
    let comment = own.iter().filter_map(|it| Some(format!("#{}", it.comment()?))).collect();
    Part { key: view.key().map(String::from), form, range: view.node().range, comment }
}
