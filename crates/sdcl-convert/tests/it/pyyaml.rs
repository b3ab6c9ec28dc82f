//! Holds our YAML against PyYAML, which reads version 1.1. `PYTHON` may name the interpreter.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use sdcl_convert::Format::{Json, Sdcl, Yaml};
use sdcl_convert::{Conversion, Options, Source};
use sdcl_hir::Value;

use crate::strategies::{any_scalar, object, samples};

/// Prints each document of a file as a line of JSON, with a tag as an object of one key.
const READER: &str = "
import json, sys, yaml
def tagged(loader, tag, node):
    return {tag: getattr(loader, 'construct_' + node.id)(node)}
yaml.SafeLoader.add_multi_constructor('', tagged)
for document in yaml.safe_load_all(open(sys.argv[1], 'rb')):
    print(json.dumps(document))
";

fn read_with_pyyaml(yaml: &str) -> Vec<Value> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, yaml).unwrap();
    let python = env::var_os("PYTHON").unwrap_or("python3".into());
    let ran = Command::new(python).args(["-c", READER]).arg(file.path()).output().unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
    let value = |line| sdcl_convert::evaluate(&Source::new(line), Json, &Options::new());
    String::from_utf8(ran.stdout)
        .unwrap()
        .lines()
        .map(|it| value(it).unwrap().into_value())
        .collect()
}

#[test]
#[ignore = "needs PyYAML"]
fn any_value_is_read_as_it_was_written() {
    let mut values = samples(object(any_scalar()), 2000);
    values.extend(samples(any_scalar(), 500));
    let json = Source::new(format!(r#"{{"all": {}}}"#, Value::Array(values.clone())));
    let yaml =
        Conversion::new().unwrap("all").documents(true).convert(&json, Json, Yaml, &Options::new());
    let read = read_with_pyyaml(yaml.unwrap().value().text());
    assert_eq!(read.len(), values.len());
    read.iter().zip(&values).for_each(|(read, written)| assert_eq!(read, written));
}

/// Those of the project, and those in the folder that `MORE_YAML` names.
#[test]
#[ignore = "needs PyYAML"]
fn whole_files_come_back_with_their_values() {
    let folders = [Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test_data/migrate")]
        .into_iter()
        .chain(env::var_os("MORE_YAML").map(Into::into));
    let files = folders.flat_map(|it| it.read_dir().unwrap()).map(|it| it.unwrap().path());
    for file in files.filter(|it| it.extension().is_some_and(|it| it == "yaml")) {
        let (all, options) = (Conversion::new().keep_tags(true).documents(true), Options::new());
        let yaml = Source::open(&file, &options).unwrap();
        let sdcl = all.clone().wrap("all").convert(&yaml, Yaml, Sdcl, &options).unwrap();
        let back =
            all.unwrap("all").convert(&Source::new(sdcl.value().text()), Sdcl, Yaml, &options);
        let [before, after] = [yaml.text(), back.unwrap().value().text()].map(read_with_pyyaml);
        assert_eq!(before, after, "{}", file.display());
    }
}
