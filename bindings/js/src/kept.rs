//! The documents and workspaces that are kept between calls, each under an id that JavaScript gives.

use std::any::Any;
use std::cell::RefCell;

use foldhash::HashMap;
use sdcl_bindings::usage;
use sdcl_hir::Result;

use crate::request::Request;

thread_local! {
    static KEPT: RefCell<HashMap<String, Box<dyn Any>>> = RefCell::default();
}

/// Keeps what `make` makes, under the next argument.
pub(crate) fn keep<T: Any>(request: &Request<'_>, make: impl FnOnce() -> Result<T>) -> Result<()> {
    let (id, made) = (request.text("an id")?, make()?);
    KEPT.with_borrow_mut(|kept| kept.insert(id.into(), Box::new(made)));
    Ok(())
}

/// Hands what is kept under the next argument to `work`.
pub(crate) fn with<T: Any>(
    request: &Request<'_>,
    work: impl FnOnce(&mut T) -> Result<()>,
) -> Result<()> {
    let id = request.text("an id")?;
    KEPT.with_borrow_mut(|kept| {
        let found = kept.get_mut(id).and_then(|it| it.downcast_mut());
        work(found.ok_or_else(|| usage(format!("no object has the id {id}")))?)
    })
}

pub(crate) fn forget(request: &Request<'_>) -> Result<()> {
    let id = request.text("an id")?;
    KEPT.with_borrow_mut(|kept| kept.remove(id));
    Ok(())
}
