//! Diagnostics for the files of the workspace that are not open.

use std::fs;

use serde_json::{Value, json};

use crate::editor::{Editor, range, uri};

const BASE: (&str, &str) = ("base.sdcl", "port 1\n");
const APP: (&str, &str) = ("app.sdcl", "\u{FEFF}p .[base.sdcl].(port)\n");
/// Files are checked in the order of their names, so the others are done when this is reported.
const LAST: (&str, &str) = ("z.sdcl", "a True\n");

fn watching(files: &[(&str, &str)]) -> Editor {
    let watcher = json!({ "didChangeWatchedFiles": { "dynamicRegistration": true } });
    Editor::new(files, json!({ "workspace": watcher }))
}

fn tell_of(editor: &Editor, name: &str) {
    let changes = json!([{ "uri": uri(name), "type": 2 }]);
    editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": changes }));
}

fn unread_diagnostics(editor: Editor) -> Vec<Value> {
    let (_, mut unread) = editor.finish();
    unread.retain(|it| it["method"] == "textDocument/publishDiagnostics");
    unread
}

#[test]
fn a_change_that_breaks_a_closed_file_is_reported_there_until_it_is_undone() {
    let mut editor = Editor::new(&[BASE, APP, LAST], json!({}));
    editor.diagnostics(LAST.0);
    editor.open(BASE.0, BASE.1);
    editor.change(BASE.0, 2, json!([{ "text": "door 1\n" }]));
    let found = editor.diagnostics(APP.0);
    assert_eq!(found[0]["code"], "unknown-key");
    assert_eq!(found[0]["range"], range((0, 16), (0, 20)));
    editor.change(BASE.0, 3, json!([{ "text": BASE.1 }]));
    assert_eq!(editor.diagnostics(APP.0), json!([]));
}

#[test]
fn only_what_is_wrong_and_not_ignored_is_reported() {
    let files = [
        BASE,
        APP,
        (".ignore", "hidden.sdcl"),
        ("hidden.sdcl", "a True"),
        ("notes.md", "# Notes: {"),
        ("post.md", "---\ntitle: yaml\n---\n"),
        ("page.md", "---\na .[base.sdcl].(nope)\n---\n"),
        LAST,
    ];
    let mut editor = Editor::new(&files, json!({}));
    assert_eq!(editor.diagnostics("page.md")[0]["code"], "unknown-key");
    assert_eq!(editor.diagnostics(LAST.0)[0]["code"], "misspelled-keyword");
    assert_eq!(unread_diagnostics(editor), [] as [Value; 0]);
}

#[test]
fn a_file_that_is_not_utf8_is_reported() {
    let mut editor = Editor::start(&[], Vec::new());
    fs::write(editor.folder.path().join("a.sdcl"), b"a 1\nb \"caf\xE9\"\n").unwrap();
    editor.initialize(json!({}));
    assert_eq!(editor.diagnostics("a.sdcl")[0]["range"]["start"]["line"], 1);
}

#[test]
fn files_and_folders_come_and_go() {
    let mut editor = watching(&[LAST]);
    editor.diagnostics(LAST.0);
    let folder = editor.folder.path().join("sub");
    fs::create_dir(&folder).unwrap();
    fs::write(folder.join("a.sdcl"), LAST.1).unwrap();
    tell_of(&editor, "sub");
    assert_ne!(editor.diagnostics("sub/a.sdcl"), json!([]));
    fs::remove_dir_all(&folder).unwrap();
    tell_of(&editor, "sub");
    assert_eq!(editor.diagnostics("sub/a.sdcl"), json!([]));
    fs::write(editor.folder.path().join(".ignore"), LAST.0).unwrap();
    tell_of(&editor, ".ignore");
    assert_eq!(editor.diagnostics(LAST.0), json!([]));
}

#[test]
fn a_buffer_takes_over_from_its_file_and_hands_back() {
    let mut editor = Editor::new(&[LAST], json!({}));
    editor.diagnostics(LAST.0);
    // The same file, spelled another way.
    assert_eq!(editor.open("%7A.sdcl", "a true"), json!([]));
    assert_eq!(editor.diagnostics(LAST.0), json!([]));
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri("%7A.sdcl") } }));
    assert_eq!(editor.diagnostics(LAST.0)[0]["code"], "misspelled-keyword");
}

#[test]
fn a_save_looks_at_the_disk_again_though_the_client_says_that_it_watches() {
    let mut editor = watching(&[BASE, APP, LAST]);
    editor.diagnostics(LAST.0);
    assert_eq!(editor.open("open.sdcl", APP.1), json!([]));
    fs::write(editor.folder.path().join(BASE.0), "door 1").unwrap();
    fs::write(editor.folder.path().join("new.sdcl"), APP.1).unwrap();
    editor.notify("textDocument/didSave", json!({ "textDocument": { "uri": uri(BASE.0) } }));
    for name in ["open.sdcl", APP.0, "new.sdcl"] {
        assert_eq!(editor.diagnostics(name)[0]["code"], "unknown-key");
    }
    assert_eq!(unread_diagnostics(editor), [] as [Value; 0]);
}

#[test]
fn a_setting_turns_it_off_and_on() {
    let mut editor = Editor::new(&[LAST], json!({}));
    editor.diagnostics(LAST.0);
    for (is_on, count) in [(false, 0), (true, 1)] {
        let settings = json!({ "checkClosedFiles": is_on });
        editor.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
        assert_eq!(editor.diagnostics(LAST.0).as_array().unwrap().len(), count);
    }
}

#[test]
fn a_new_file_keeps_its_errors_when_it_is_closed() {
    let mut editor = Editor::new(&[LAST], json!({}));
    editor.diagnostics(LAST.0);
    fs::write(editor.folder.path().join("new.sdcl"), LAST.1).unwrap();
    editor.open("new.sdcl", LAST.1);
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri("new.sdcl") } }));
    assert_eq!(editor.diagnostics("new.sdcl"), json!([]));
    assert_eq!(editor.diagnostics("new.sdcl")[0]["code"], "misspelled-keyword");
}

#[cfg(unix)]
#[test]
fn a_symlink_comes_changes_and_goes() {
    let mut editor = watching(&[APP, ("good.sdcl", BASE.1), ("bad.sdcl", "door 1")]);
    assert_eq!(editor.diagnostics(APP.0)[0]["code"], "unreadable-file");
    let link = editor.folder.path().join(BASE.0);
    let states = [
        (Some("good.sdcl"), None),
        (Some("bad.sdcl"), Some("unknown-key")),
        (None, Some("unreadable-file")),
    ];
    for (target, code) in states {
        _ = fs::remove_file(&link);
        target.inspect(|it| std::os::unix::fs::symlink(it, &link).unwrap());
        tell_of(&editor, BASE.0);
        assert_eq!(editor.diagnostics(APP.0)[0]["code"].as_str(), code);
    }
}
