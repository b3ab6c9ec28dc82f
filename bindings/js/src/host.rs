//! The JavaScript that made the call, and its loader.

use std::cell::RefCell;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use sdcl_hir::{FileKind, Loader};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// The class in `lib/host.ts`. Its methods throw only strings, which say what went wrong.
    #[derive(Clone)]
    pub type Host;

    #[wasm_bindgen(method)]
    pub(crate) fn unpack(this: &Host, words: &[u32], text: &str) -> JsValue;
    #[wasm_bindgen(method, js_name = takeInput)]
    pub(crate) fn take_text(this: &Host) -> String;
    #[wasm_bindgen(method, js_name = takeInput)]
    pub(crate) fn take_bytes(this: &Host) -> Vec<u8>;
    #[wasm_bindgen(method, getter, js_name = wantsWarnings)]
    pub(crate) fn wants_warnings(this: &Host) -> bool;
    #[wasm_bindgen(method, getter, js_name = hasFiles)]
    pub(crate) fn has_files(this: &Host) -> bool;
    #[wasm_bindgen(method, getter, js_name = hasVariables)]
    pub(crate) fn has_variables(this: &Host) -> bool;
    /// The real path of a file that the user has named, which need not exist.
    #[wasm_bindgen(method, js_name = pathOf)]
    pub(crate) fn path_of(this: &Host, name: &str) -> String;
    /// A real path as the loader spells it.
    #[wasm_bindgen(method, js_name = nameOf)]
    pub(crate) fn name_of(this: &Host, path: &str) -> String;
    #[wasm_bindgen(method, catch)]
    fn locate(this: &Host, path: &str) -> Result<Option<String>, JsValue>;
    #[wasm_bindgen(method, catch)]
    fn read(this: &Host, path: &str, limit: f64) -> Result<Option<Vec<u8>>, JsValue>;
    /// Each name, with a letter for its kind before it and a slash after it.
    #[wasm_bindgen(method, catch)]
    fn list(this: &Host, path: &str) -> Result<Option<String>, JsValue>;
    #[wasm_bindgen(method)]
    fn variable(this: &Host, name: &str) -> Option<String>;
}

thread_local! {
    static CURRENT: RefCell<JsValue> = const { RefCell::new(JsValue::UNDEFINED) };
}

/// An instance is in one call at a time.
pub(crate) fn set_current(host: Host) {
    CURRENT.set(host.into());
}

pub(crate) fn current() -> Host {
    CURRENT.with_borrow(JsValue::clone).unchecked_into()
}

/// Asks the loader of whichever call is under way.
pub(crate) struct HostLoader;

impl Loader for HostLoader {
    fn locate(&self, path: &Path) -> io::Result<PathBuf> {
        found(current().locate(&path.to_string_lossy())).map(PathBuf::from)
    }

    fn read(&self, path: &Path, limit: u64) -> io::Result<Vec<u8>> {
        found(current().read(&path.to_string_lossy(), limit as f64))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<(OsString, FileKind)>> {
        let listing = found(current().list(&folder.to_string_lossy()))?;
        let entries = listing.split('/').filter_map(|it| it.split_at_checked(1));
        let kind = |letter| match letter {
            "f" => FileKind::File,
            "d" => FileKind::Folder,
            "l" => FileKind::Link,
            _ => FileKind::Other,
        };
        Ok(entries.map(|(letter, name)| (name.into(), kind(letter))).collect())
    }

    fn var(&self, name: &str) -> Option<OsString> {
        current().variable(name).map(OsString::from)
    }
}

fn found<T>(answer: Result<Option<T>, JsValue>) -> io::Result<T> {
    let answer = answer.map_err(|why| io::Error::other(why.as_string().unwrap_or_default()))?;
    answer.ok_or_else(|| io::Error::new(io::ErrorKind::NotFound, "No such file or directory"))
}
