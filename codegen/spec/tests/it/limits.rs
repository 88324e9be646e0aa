//! The limits that the manual states: what is just inside passes, and what is outside is refused.

use crate::{CHIP, MODULE, assert_refused, check, check_files};

fn list(item: &str, count: usize) -> String {
    vec![item; count].join(",")
}

#[test]
fn file_size() {
    let padded = |size: usize| format!("{MODULE}#{}", "x".repeat(size - MODULE.len() - 1));
    assert!(check_files(&[("a.toml", padded(1 << 20))]).spec.is_some());
    assert_refused(check_files(&[("a.toml", padded((1 << 20) + 1))]), "limit", "1 MiB");
    assert_refused(check(&padded((1 << 20) + 1)), "limit", "1 MiB");
}

#[test]
fn nesting() {
    let deep = 100_000;
    for text in [
        format!("notes = {}{}", "[".repeat(deep), "]".repeat(deep)),
        format!("a = {}1{}", "{a=".repeat(deep), "}".repeat(deep)),
        format!("{}a = 1", "a.".repeat(deep)),
        format!("[{}a]", "a.".repeat(deep)),
        format!("a = {}1{}", format!("{{{}a=", "a.".repeat(70)).repeat(70), "}".repeat(70)),
    ] {
        assert_refused(check(&text), "limit", "nested more than");
    }
}

#[test]
fn extends_chain() {
    let chain = |links: usize| {
        let link = |at: usize| (format!("{at}.toml"), format!("extends = '{}.toml'", at + 1));
        check_files(
            &(0..links)
                .map(link)
                .chain([(format!("{links}.toml"), MODULE.into())])
                .collect::<Vec<_>>(),
        )
    };
    assert!(chain(16).spec.is_some());
    assert_refused(chain(17), "limit", "more than 16 deep");
}

#[test]
fn entries_values_and_text() {
    let notes = |item: &str, count| check(&format!("notes = [{}]\n{MODULE}", list(item, count)));
    assert!(notes("'a'", 512).spec.is_some());
    assert_refused(notes("'a'", 513), "limit", "more than 512 entries");
    assert_refused(notes("'a'", 20_001), "limit", "more than 20000 values");
    assert!(notes(&format!("'{}'", "é".repeat(2000)), 1).spec.is_some());
    assert_refused(notes(&format!("'{}'", "é".repeat(2001)), 1), "limit", "2000 characters");
    let many_keys: String = (0..513).map(|at| format!("key{at} = 1\n")).collect();
    assert_refused(check(&many_keys), "limit", "more than 512 entries");
}

#[test]
fn pins() {
    let with_spares =
        |count| check(&MODULE.replace("\"K\",", &format!("\"K\", {}", list("'NC'", count))));
    assert!(with_spares(84).spec.is_some());
    assert_refused(with_spares(85), "limit", "more than 100 pins");
}

#[test]
fn instructions_steps_and_formulas() {
    let more: String =
        (0..254).map(|at| format!("i{at} = {{ bits = '11111111', doc = '.' }}\n")).collect();
    let crowded = CHIP.replace("[instructions]\n", &format!("[instructions]\n{more}"));
    assert_refused(check(&crowded), "limit", "more than 255 instructions");

    let steps = |count| {
        check(&CHIP.replace("init = [", &format!("init = [{},", list("{ wait = '1 ms' }", count))))
    };
    assert!(steps(62).spec.is_some());
    assert_refused(steps(63), "sequence", "more than 64 steps");

    for formula in [
        format!("{}1{}", "(".repeat(900), ")".repeat(900)),
        "!".repeat(1900) + "1",
        "return ".repeat(250),
    ] {
        assert_refused(
            check(&CHIP.replace("default = 8", &format!("default = '{formula}'"))),
            "value",
            "too long",
        );
    }
}

#[test]
fn a_flood_of_problems_is_cut_short() {
    let report = check(&format!("notes = [{}]\n{MODULE}", list("1", 500))).report;
    assert_eq!(report.errors(), 500);
    assert!(report.to_string().ends_with("and 300 more"));
}
