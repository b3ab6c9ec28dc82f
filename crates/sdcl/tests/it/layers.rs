//! SDCL files under `config` and `figment`.

use std::fs;

use config::Config;
use figment::Figment;
use sdcl::Layer;

use crate::{One, with_variables};

#[test]
fn layers_override_each_other_and_reach_files() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("base.sdcl"), "ports: [1 2]").unwrap();
    fs::write(folder.path().join("app.sdcl"), "it .[base.sdcl].(ports)").unwrap();
    let layers = [
        Layer::text("it: [0]"),
        Layer::file(folder.path().join("app.sdcl")),
        Layer::file(folder.path().join("local.sdcl")).required(false),
    ];
    let config = Config::builder().add_source(layers.to_vec()).build().unwrap();
    assert_eq!(config.try_deserialize::<One<Vec<u8>>>().unwrap().it, [1, 2]);
    let figment = layers.iter().fold(Figment::new(), Figment::merge);
    assert_eq!(figment.extract::<One<Vec<u8>>>().unwrap().it, [1, 2]);
}

#[test]
fn faults_reach_the_user() {
    for (layer, words) in [(Layer::file("no such file"), "no such"), (Layer::text("a (b)"), ":1:")]
    {
        let figment = Figment::from(&layer).extract::<sdcl::Value>().unwrap_err();
        assert!(figment.to_string().contains(words), "{figment}");
        let config = Config::builder().add_source(layer).build().unwrap_err();
        assert!(config.to_string().contains(words), "{config}");
    }
}

#[test]
fn a_variable_is_a_string_that_both_can_convert() {
    let layer = Layer::text("it .[env].(N)").options(with_variables(&[("N", "80")]));
    assert_eq!(Figment::from(&layer).extract_lossy::<One<u8>>().unwrap().it, 80);
    assert_eq!(Config::builder().add_source(layer).build().unwrap().get::<u8>("it").unwrap(), 80);
}

#[test]
fn sections_can_be_profiles() {
    let figment = Figment::from(Layer::text("default: {\n\tit 1\n}\ndev: {\n\tit 2\n}").nested());
    assert_eq!(figment.extract::<One<u8>>().unwrap().it, 1);
    assert_eq!(figment.select("dev").extract::<One<u8>>().unwrap().it, 2);
}
