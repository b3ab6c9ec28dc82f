//! The commands on Suzu files.

use expect_test::expect;

use crate::scc::check_fixtures;
use crate::support::{Folder, check};

const STOCK: &str = r#"Part { Name :sequence, Spare :option{byte} }
Stock |=|Part {
| + | & | Name | Spare |
| | Nut | "nut" | 1 |
| Last | Pin | "pin" | |
}
"#;
const FILES: &[(&str, &str)] = &[("a.suzu", STOCK)];

#[test]
fn fixtures() {
    check_fixtures("suzu");
}

#[test]
fn get_follows_the_names_of_output_columns() {
    check(
        FILES,
        "get a.suzu Stock.Pin.Name",
        expect![[r#"
        status 0
        --- stdout
        pin
    "#]],
    );
    check(
        FILES,
        "get a.suzu Stock.Last",
        expect![[r#"
        status 0
        --- stdout
        1
    "#]],
    );
    check(
        FILES,
        "get a.suzu Last",
        expect![[r#"
        status 0
        --- stdout
        1
    "#]],
    );
    check(
        FILES,
        "get a.suzu Stock[-2].Nmae",
        expect![[r#"
        status 1
        --- stderr
        error: there is no key `Stock[-2].Nmae` in `a.suzu`
          = help: did you mean `Name`?
    "#]],
    );
    check(
        FILES,
        "get a.suzu Stock.Pni",
        expect![[r#"
        status 1
        --- stderr
        error: there is no key `Stock.Pni` in `a.suzu`
          = help: did you mean `Pin`?
    "#]],
    );
}

#[test]
fn a_table_converts_to_a_list_of_sections() {
    Folder::new().sdcl("convert - --from suzu --to sdcl").stdin(STOCK).check(expect![[r#"
        status 0
        --- stdout
        Stock: [
        	{
        		Name "nut"
        		Spare 1
        	}
        	{
        		Name "pin"
        		Spare null
        	}
        ]
    "#]]);
}

#[test]
fn convert_keeps_the_comments_of_definitions_rows_and_fields() {
    let text = "# a schema\nPart { Name :sequence }\n# in stock\nStock |=|Part {\n| Name |\n\
                | \"nut\" | # small\n}\nSpare: Part.{\n  # its label\n  Name: \"pin\"\n}\n";
    check(
        &[("a.suzu", text)],
        "convert a.suzu --to sdcl",
        expect![[r#"
        status 0
        --- stdout
        # in stock
        Stock: [
        	# small
        	{
        		Name "nut"
        	}
        ]
        Spare: {
        	# its label
        	Name "pin"
        }
    "#]],
    );
}

#[test]
fn check_finds_the_files_in_a_folder() {
    check(
        &[("conf/b.suzu", "A: B\n")],
        "check",
        expect![[r#"
            status 1
            --- stderr
            error[suzu-unknown-name]: `B` is not defined
             --> conf/b.suzu:1:4
              |
            1 | A: B
              |    ^
              |
              = help: put text in quotes
        "#]],
    );
}

#[test]
fn what_does_not_apply_says_so() {
    check(
        FILES,
        "fmt a.suzu",
        expect![[r#"
            status 2
            --- stderr
            error: `sdcl fmt` supports only SDCL, but `a.suzu` is a .suzu file; use it with `eval`, `get`, `query`, `check`, `tree` or `convert`
        "#]],
    );
    check(
        FILES,
        "eval a.suzu --var x",
        expect![[r#"
        status 2
        --- stderr
        error: `--var` and `--vars` apply only to SCC, but this file is read as suzu
    "#]],
    );
}
