//! Generates the shapes whose values are computed, each as its text and the value that it must give.

use serde_json::{Map, Value as Json, json};

use super::words::Words;
use super::{plain, spread, write};

/// SDCL: `count` services that each merge a template and refer to other keys.
pub(crate) fn references(count: usize) -> (String, Json) {
    let mut words = Words::new();
    let mut text = String::from("revision 1\ntemplates: {\n");
    let mut templates = Vec::new();
    for index in 0..count.div_ceil(10) {
        let (name, host, retries) = (words.name(index), words.host(), words.int(0..10));
        text += &format!(
            "\t{name}: {{\n\t\thost \"{host}\"\n\t\tretries {retries}\n\t\tport 80\n\t}}\n"
        );
        templates.push((name, json!({ "host": host, "retries": retries, "port": 80 })));
    }
    text += "}\nservices: {\n";
    let mut services: Vec<(String, Json)> = Vec::new();
    for index in 0..count {
        let (base, value) = &templates[words.int(0..templates.len() as u32) as usize];
        let (other, backup) = &templates[words.int(0..templates.len() as u32) as usize];
        let (name, port) = (words.name(index), words.int(1024..65_536));
        let mut value = value.clone();
        text += &format!("\t{name}: {{\n\t\t(templates.{base})\n\t\tport {port}\n");
        text += &format!("\t\tbackup (templates.{other}.host)\n");
        value["port"] = port.into();
        value["backup"] = backup["host"].clone();
        if let Some((upstream, merged)) = services.get(index / 2) {
            text += &format!("\t\tupstream (services.{upstream}.host)\n");
            value["upstream"] = merged["host"].clone();
        }
        text += "\t}\n";
        services.push((name, value));
    }
    let (templates, services) = (Map::from_iter(templates), Map::from_iter(services));
    (text + "}\n", json!({ "revision": 1, "templates": templates, "services": services }))
}

/// SCC: `count` services, each changed by later assignments, a selector and a loop.
pub(crate) fn cascade(count: usize) -> (String, Json) {
    let mut words = Words::new();
    let mut text = String::from("let $base = 1000\nhosts = []\n");
    let mut overrides = String::new();
    let (mut hosts, mut services) = (Vec::new(), Map::new());
    for index in 0..count {
        let (name, host, port) = (words.name(index), words.host(), words.int(0..9000));
        text += &format!("# {}\nservices.{name} : {{\n", words.sentence());
        text += &format!("  host : \"{host}\"\n  port : $base + {port}\n  replicas : 1\n}}\n");
        overrides += &format!("if ($base > 0) services.{name} : {{ enabled : true }}\n");
        overrides += &format!("for ($n : [1; 2]) services.{name}.replicas += $n\n");
        overrides += &format!("hosts ++= [\"{host}\"]\n");
        let value = json!({ "host": host, "port": 1000 + port, "replicas": 4, "enabled": true });
        services.insert(name, value);
        hosts.push(host);
    }
    (text + &overrides, json!({ "hosts": hosts, "services": services }))
}

/// Suzu: a table of `count` rows, with repeats and defaults.
pub(crate) fn table(count: usize) -> (String, Json) {
    let mut words = Words::new();
    let mut text = String::from("Item {\n  Id :natural\n  Name :sequence\n  Stock :natural\n}\n\n");
    text += "Items |=|Item {\n  | Id | Name | Stock |\n";
    let mut rows = Vec::new();
    for index in 0..count {
        let id = if index == 0 { "0" } else { ":+1" };
        let (name, stock) = (words.word(), words.flag().then(|| words.int(1..1000)));
        let cell = stock.map(|it| it.to_string()).unwrap_or_default();
        text += &format!("  | {id} | \"{name}\" | {cell} |\n");
        rows.push(json!({ "Id": index, "Name": name, "Stock": stock.unwrap_or(0) }));
    }
    (text + "}\n", json!({ "Items": rows }))
}

/// SDCL: `count` nested services, of which `merges` merge a section of defaults.
pub(crate) fn merges(count: usize, merges: usize) -> (String, Json) {
    let entries = plain::nested(count);
    let (written, mut value) = (write::sdcl(&entries), super::value(&entries));
    let defaults = json!({ "owner": "platform", "retries": 3 });
    let names = Vec::from_iter(value["services"].as_object().into_iter().flatten().map(|it| it.0));
    let heirs = Vec::from_iter(spread(&names, merges).into_iter().cloned());
    let mut text = String::from("defaults: {\n\towner \"platform\"\n\tretries 3\n}\n");
    let mut rest = written.as_str();
    for name in heirs {
        let opener = format!("\n\t{name}: {{\n");
        let (before, after) = rest.split_once(&opener).expect("every service is written");
        text.extend([before, &opener, "\t\t(defaults)\n"]);
        rest = after;
        for key in ["owner", "retries"] {
            value["services"][&name][key] = defaults[key].clone();
        }
    }
    value["defaults"] = defaults;
    (text + rest, value)
}

/// SDCL: one section of `keys` keys, which `heirs` others merge. Its value is too large to hold.
pub(crate) fn fan_out(keys: usize, heirs: usize) -> String {
    let keys = (0..keys).map(|index| format!("\tk{index} {}\n", index % 10));
    let heirs = (0..heirs).map(|index| format!("s{index}: {{\n\t(base)\n}}\n"));
    format!("base: {{\n{}}}\n{}", String::from_iter(keys), String::from_iter(heirs))
}
