//! Reads a patch from a file of any format, with its places and its comments.

use sdcl_edit::{Form, Part, Patch};
use sdcl_hir::{Loaded, Options, Report, Result, Source, Value};
use sdcl_syntax::Diagnostic;

use super::Conversion;
use crate::Format;
use crate::codes::LONE_OPERATION;
use crate::read::Reading;
use crate::tree::{Block, Kind, Remark, View};

impl Conversion {
    /// The JSON Patch or the overlay in what [`convert`](Conversion::convert) would read from
    /// `source`. Its errors mark their place in that file, and it brings its comments. SDCL is not
    /// evaluated, as [`Patch::from_sdcl`] says, and a variable of dotenv stays a variable.
    ///
    /// ```
    /// use sdcl_convert::{Conversion, Format, Options, Source};
    ///
    /// let overlay = Source::new("replicas: 3  # for the peak\n");
    /// let patch = Conversion::new().read_patch(&overlay, Format::Yaml, &Options::new())?;
    /// let mut doc: sdcl_edit::Document = "name \"api\"\nreplicas 1\n".parse()?;
    /// doc.patch(patch.value())?;
    /// assert_eq!(doc.text(), "name \"api\"\n# for the peak\nreplicas 3\n");
    /// # Ok::<(), sdcl_convert::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Document`](crate::ErrorKind::Document) if `source` has errors or is no patch, and
    /// [`Usage`](crate::ErrorKind::Usage) if the choices do not suit the format.
    pub fn read_patch(
        &self,
        source: &Source,
        from: Format,
        options: &Options,
    ) -> Result<Loaded<Patch>> {
        let Some(Reading { tree, mut warnings, .. }) =
            self.read_data(source, from, true, options)?
        else {
            return Loaded::new(Some(Patch::from_sdcl(source, options)?), Report::new());
        };
        if let Some(warning) = lone_operation(tree.root()) {
            warnings.add(source, warning, options);
        }
        Loaded::new(Some(Patch::from_part(part(tree.root(), &[]), Some(source.clone()))?), warnings)
    }
}

fn lone_operation(root: View<'_>) -> Option<Diagnostic> {
    let member = |key| root.members().find(|it| it.key() == Some(key));
    member("path")?.text().filter(|it| it.starts_with('/'))?;
    let message = "this is read as an overlay, which sets the keys `op` and `path`";
    let warning = Diagnostic::new(LONE_OPERATION, member("op")?.node().range?, message);
    Some(warning.with_help("if you meant a JSON Patch, put the operation in a list"))
}

fn part(view: View<'_>, above: &[&Remark]) -> Part {
    let Block { entries, end } = view.block();
    let children = || entries.iter().map(|it| part(it.view, &it.above)).collect();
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
    let first_own = above.iter().rposition(|it| **it == Remark::Blank).map_or(0, |it| it + 1);
    let (alone, own) = above.split_at(first_own);
    let [comment, alone_above, alone_at_end] = [own, alone, &end].map(lines);
    Part {
        key: view.key().map(String::from),
        form,
        range: view.node().range,
        comment,
        alone_above,
        alone_at_end,
    }
}

fn lines(remarks: &[&Remark]) -> Vec<String> {
    remarks.iter().map(|it| it.comment().map_or(String::new(), |it| format!("#{it}"))).collect()
}
