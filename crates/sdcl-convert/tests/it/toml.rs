//! TOML as input and as output.

use expect_test::expect;
use sdcl_convert::Format::{Json, Sdcl, Toml};

use crate::{check, check_each};

#[test]
fn scalars_keep_their_values() {
    let text =
        "n = [0xff, 0o17, 0b11, +1_000, 1_0.5]\nd = [2025-06-20, 07:32, 2025-06-20 07:32:00.5Z]\n";
    check(
        text,
        Toml,
        Sdcl,
        expect![[r#"
        n: [255 15 3 1000 10.5]
        d: ["2025-06-20" "07:32" "2025-06-20 07:32:00.5Z"]
    "#]],
    );
    check(
        "t = 07:32\nf = [-inf, nan]",
        Toml,
        Toml,
        expect![[r#"
        t = 07:32:00
        f = [-inf, nan]
    "#]],
    );
}

#[test]
fn comments_follow_tables_that_are_written_in_pieces() {
    let text = "\
# the licence

# of b
[a.b] # also of b
x.y = 1 # of y
# the end of b

# alone

[c]
# of a
[a]
## kept as it is
z = { # of z
  k = 1, # of k
}
#last
";
    check(
        text,
        Toml,
        Sdcl,
        expect![[r#"
        # the licence

        # of a
        a: {
        	# of b
        	# also of b
        	b: {
        		x: {
        			# of y
        			y 1
        		}
        		# the end of b
        	}
        	## kept as it is
        	# of z
        	z: {
        		# of k
        		k 1
        	}
        	#last
        }

        # alone

        c: {
        }
    "#]],
    );
}

#[test]
fn faults_have_a_place() {
    let texts = [
        "[s]\na = 1\na = 2",
        "[a]\n[a]",
        "a = { x = 1 }\n[a.b]",
        "a = []\n[[a]]",
        "[[a.b]]\n[a]\nb.c.d = 1",
        "a.b = 1\n[a]",
        "a =",
        "a = hello",
        "[a",
        "a = 2025-13-01",
        "a = 1e999",
        "[s]\na = [1, inf]",
    ];
    check_each(
        Toml,
        &texts,
        expect![[r#"
            3:1 error[duplicate-key]: duplicate key `s.a`
            2:2 error[duplicate-key]: duplicate key `a`
            2:2 error[duplicate-key]: duplicate key `a`
            2:3 error[duplicate-key]: duplicate key `a`
            3:1 error[duplicate-key]: duplicate key `a.b`
            2:2 error[duplicate-key]: duplicate key `a`
            1:4 error[invalid-toml]: invalid TOML: a value is missing
            1:5 error[invalid-toml]: invalid TOML: string values must be quoted
            1:3 error[invalid-toml]: invalid TOML: unclosed table; expected `]`
            1:5 error[invalid-toml]: invalid TOML: invalid date, expected month between 01 and 12
            1:5 error[number-out-of-range]: `a` is too large for a 64-bit float
            2:9 error[unrepresentable]: `s.a[1]` is infinite, which SDCL can't represent
        "#]],
    );
}

#[test]
fn what_toml_lacks_is_an_error_with_its_path() {
    let text = "s: {\n\tk null\n}\nr (s)\nn: [9223372036854775807 9223372036854775808]\n";
    check(
        text,
        Sdcl,
        Toml,
        expect![[r#"
            2:4 error[unrepresentable]: `s.k` is null, which TOML can't represent
            2:4 error[unrepresentable]: `r.k` is null, which TOML can't represent
            5:25 error[unrepresentable]: `n[1]` is an integer of more than 64 bits, which TOML can't represent
        "#]],
    );
    let error = crate::try_convert(text, Sdcl, Toml).unwrap_err();
    assert_eq!(error.kind(), sdcl_hir::ErrorKind::Unrepresentable);
    assert_eq!(error.path().unwrap().to_string(), "s.k");
}

#[test]
fn tables_move_below_values_with_their_comments() {
    let text = r#"{
  // of t
  "t": {"small": {"x": 1}, "noted": {/* of y */ "y": 2}, "v": 3, "empty": {}},
  "mixed": [1, {/* of z */ "z": [2]}],
  "a.b": 1
}"#;
    check(
        text,
        Json,
        Toml,
        expect![[r#"
        mixed = [
            1,
            # of z
            { z = [2] },
        ]
        "a.b" = 1

        # of t
        [t]
        small = { x = 1 }
        v = 3

        [t.noted]
        # of y
        y = 2

        [t.empty]
    "#]],
    );
}

#[test]
fn a_table_that_a_dotted_key_adds_to_takes_no_header() {
    let error = crate::try_convert("[a.b.c]\n[a]\nb.d = 1\n[a.b]", Toml, Sdcl).unwrap_err();
    assert_eq!(error.message(), "duplicate key `a.b`");
}
