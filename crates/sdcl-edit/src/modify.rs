//! Writes back what a program has changed in its own type, and nothing else.
//!
//! The type is serialized before and after. The difference says what is wanted, and that is
//! written to a copy of the document. If the copy does not load as the new value, that shows
//! what else must be spelled, and the plan starts over with those corrections.

mod corrections;
mod fit;
mod plan;
mod secrets;
mod written;

use sdcl_hir::{Error, ErrorKind, KeyPath, Loaded, Result, Value, load, to_value};
use sdcl_syntax::{TextEdit, excerpt};
use serde::Serialize;
use serde::de::DeserializeOwned;

use self::corrections::Corrections;
use self::plan::Plan;
use self::secrets::Secrets;
use self::written::Written;
use crate::Document;

/// How often a plan may start over.
const MOST_RETRIES: usize = 8;

impl Document {
    /// Loads a `T` under the document's options, lets `change` change it, and writes back only
    /// what differs, all or nothing.
    ///
    /// Comments, order, references, keys that `T` doesn't know and defaults that the file didn't
    /// spell stay as they are. A list item that stays or moves keeps its comments. What a variable
    /// holds is never written: a copy of it becomes `.[env].(NAME)`, and a text that is made from it
    /// is [refused](ErrorKind::Refused).
    ///
    /// ```
    /// #[derive(serde::Serialize, serde::Deserialize)]
    /// struct Config {
    ///     replicas: u32,
    /// }
    ///
    /// let mut doc: sdcl_edit::Document = "# two at least\nreplicas 2\nowner \"ops\"\n".parse()?;
    /// doc.modify(|config: &mut Config| config.replicas += 1)?;
    /// assert_eq!(doc.text(), "# two at least\nreplicas 3\nowner \"ops\"\n");
    /// # Ok::<(), sdcl_hir::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`load`](Document::load) and of [`apply`](Document::apply).
    pub fn modify<T>(&mut self, change: impl FnOnce(&mut T)) -> Result<()>
    where
        T: Serialize + DeserializeOwned,
    {
        let mut value: T = self.load()?;
        let old = to_value(&value)?;
        change(&mut value);
        self.write_difference::<T>(&old, &to_value(&value)?, Corrections::new(true)).map(drop)
    }

    /// Like [`modify`](Document::modify), for a program that has both values already.
    ///
    /// Only what differs between `old` and `new` is written, so either may hold settings from
    /// elsewhere. No variable needs to be set.
    ///
    /// # Errors
    ///
    /// Those of [`apply`](Document::apply).
    pub fn update<T>(&mut self, old: &T, new: &T) -> Result<()>
    where
        T: Serialize + DeserializeOwned,
    {
        let corrections = Corrections::new(self.load::<T>().is_ok());
        self.write_difference::<T>(&to_value(old)?, &to_value(new)?, corrections).map(drop)
    }

    /// Like [`update`](Document::update) from the document's own value, for plain data, in which null
    /// is not the same as no key. Dropping a key that a merge would bring back is refused. It returns
    /// the changes to the text that was, since plain data has no aliases to rename first.
    #[doc(hidden)]
    pub fn update_plain(&mut self, old: &Value, new: &Value) -> Result<Vec<TextEdit>> {
        self.write_difference::<Value>(old, new, Corrections::for_plain_data())
    }

    /// Loads the text as it is now into a `T`, under the document's options.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Document`] if the text has no value, [`ErrorKind::Type`] if that is no `T`.
    pub fn load<T: DeserializeOwned>(&self) -> Result<T> {
        load(self.source(), self.options()).map(Loaded::into_value)
    }

    /// A document that loads as a `T` must still do so afterwards. Returns the changes to the text
    /// that follow any renames.
    fn write_difference<T>(
        &mut self,
        old: &Value,
        new: &Value,
        mut corrections: Corrections,
    ) -> Result<Vec<TextEdit>>
    where
        T: Serialize + DeserializeOwned,
    {
        if old == new {
            return Ok(Vec::new());
        }
        let written = Written::of(&self.revision)?;
        let secrets = Secrets::new(&written, old);
        let mut retries = 0..MOST_RETRIES;
        loop {
            let mut copy = self.clone();
            let (edits, assumptions) =
                Plan::run(&mut copy, &secrets, &corrections, &written, old, new)?;
            let outcome = match corrections.can_load() {
                true => copy.load::<T>().and_then(|it| to_value(&it)),
                false => {
                    let report =
                        copy.revision.snapshot.report(&copy.revision.edit_options(), |it| it);
                    Loaded::new(Some(new.clone()), report).map(Loaded::into_value)
                }
            };
            if !corrections.add_from(&assumptions, &outcome) || retries.next().is_none() {
                let loaded = outcome.map_err(would_not_load)?;
                corrections
                    .still_there(&assumptions, &loaded)
                    .map_or(Ok(()), |it| Err(comes_back(it)))?;
                *self = copy;
                return Ok(edits);
            }
        }
    }
}

fn would_not_load(cause: Error) -> Error {
    let message = "can't write the change: the document would no longer load";
    let error = Error::new(ErrorKind::Refused, format!("{message}: {}", cause.message()));
    if let Some(path) = cause.path() { error.with_path(path.clone()) } else { error }
}

fn comes_back(path: &KeyPath) -> Error {
    let shown = path.to_string();
    let message =
        format!("can't remove `{}`: a merge line or a default would restore it", excerpt(&shown));
    Error::new(ErrorKind::Refused, message).with_path(path.clone())
}
