//! Patches, overlays, dotenv files and the sides of a merge, as people and Windows save them.

use crate::support::Folder;

const APP: &str = "# The database.\ndb: {\n\thost \"café\"\n\tport 1\n}\n";

/// `text` in each way of saving it that must not change what it says.
fn ways_to_save(text: &str) -> [(&'static str, Vec<u8>); 6] {
    let notepad = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let utf16 = |bytes: fn(u16) -> [u8; 2]| notepad.encode_utf16().flat_map(bytes).collect();
    [
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("a byte-order mark and CRLF", notepad.clone().into()),
        ("UTF-16LE", utf16(u16::to_le_bytes)),
        ("UTF-16BE", utf16(u16::to_be_bytes)),
        ("no final line break", text.trim_end().into()),
        ("stray spaces", format!("\n{}  \n \n", text.trim_end()).into()),
    ]
}

#[test]
fn a_patch_changes_the_same_however_it_was_saved() {
    let overlaid = format!("{APP}# Why é.\ntext \"a\nb\"\n");
    let patched = format!("{APP}text \"é\"\n");
    for (name, text, wanted) in [
        ("p.sdcl", "# Why é.\ntext \"a\nb\"\n", &overlaid),
        ("p.yaml", "# Why é.\ntext: |-\n  a\n  b\ndb: {}\n", &overlaid),
        ("p.toml", "# Why é.\ntext = \"\"\"\na\nb\"\"\"\n", &overlaid),
        ("p.env", "# Why é.\ntext=\"a\nb\"\n", &overlaid),
        ("p.json", "[\n{\"op\": \"add\", \"path\": \"/text\", \"value\": \"é\"}\n]\n", &patched),
    ] {
        for (way, bytes) in ways_to_save(text) {
            let folder = Folder::with(&[("app.sdcl", APP)]);
            folder.write(name, bytes);
            let output = folder.sdcl_args(&["patch", "app.sdcl", name]).output();
            assert_eq!(&folder.read("app.sdcl"), wanted, "{name} with {way}: {output}");
        }
    }
}

#[test]
fn a_dotenv_file_says_the_same_however_it_was_saved() {
    let text = "# Why é.\nA='one\ntwo'\nexport B=\"one\ntwo\"\nC=three\n";
    let with_crs = ("CR", text.replace('\n', "\r").into());
    for (way, bytes) in ways_to_save(text).into_iter().chain([with_crs]) {
        let folder = Folder::new();
        folder.write(".env", bytes);
        let converted = folder.sdcl("convert .env --to sdcl").output().stdout;
        assert_eq!(converted, "# Why é.\nA \"one\ntwo\"\nB \"one\ntwo\"\nC \"three\"\n", "{way}");
    }
}

#[test]
fn a_merge_has_the_same_value_however_one_of_its_files_was_saved() {
    let (ours, theirs) = (APP.replace("port 1", "port 2"), APP.replace("café", "thé"));
    let files = [("base", APP), ("ours", &ours), ("theirs", &theirs)];
    for (name, text) in files {
        for (way, bytes) in ways_to_save(text) {
            let folder = Folder::with(&files);
            folder.write(name, bytes);
            let output = folder.sdcl("merge --git base ours theirs").output();
            assert_eq!(output.status, 0, "{name} with {way}: {output}");
            let value = folder.sdcl("query --lenient ours $.db.*").output().stdout;
            assert_eq!(value, "thé\n2\n", "{name} with {way}");
        }
    }
}
