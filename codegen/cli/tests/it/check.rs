use crate::Folder;
use serde_json::json;

const GOOD: &str = "extends = 'common-1602'\npart = 'RC1602Q-GHY-JT'\n";

#[test]
fn every_problem_of_every_spec_is_reported_in_one_run() {
    let folder = Folder::new();
    folder
        .write("a.toml", format!("{GOOD}chraset = 'a00'\npanel.duty = 8"))
        .write("b.toml", "part = ");
    let places =
        ["a.toml:3:1", "did you mean `charset`?", "a.toml:4:14", "b.toml:1:", "cannot read c.toml"];
    let run = folder.run("check a.toml b.toml c.toml RC1602D").ends(1, &places);
    assert!(run.err.ends_with("checked 4 specs: 4 errors, 0 warnings\n"), "{}", run.err);
    assert!(run.out.is_empty() && !run.err.contains('\x1B'));
}

#[test]
fn open_and_assumed_values_are_listed_but_pass() {
    let folder = Folder::new();
    folder.write("a.toml", format!("{GOOD}dimensions.outline = '?'"));
    let listed = [
        "`dimensions.outline` is still open",
        "a.toml assumes",
        "Some modules swap pins",
        "execution (10 figures)",
    ];
    folder.run("check a.toml").ends(0, &listed).ends(0, &["0 errors, 1 warning\n"]);
}

#[test]
fn a_fault_in_a_shared_file_is_reported_once() {
    let folder = Folder::new();
    folder.write("base.toml", format!("{GOOD}colour = 1"));
    folder.write("a.toml", "extends = 'base.toml'").write("b.toml", "extends = 'base.toml'");
    folder.run("check a.toml b.toml").ends(1, &["2 specs: 1 error,"]);
}

#[test]
fn json_has_the_documented_shape() {
    let folder = Folder::new();
    folder.write("a.toml", format!("{GOOD}chraset = 'a00'"));
    let run = folder.run("check --json a.toml RC1602B").ends(1, &[]);
    let location =
        json!({ "file": "a.toml", "line": 3, "column": 1, "excerpt": "chraset = 'a00'" });
    let diagnostic = json!({
        "severity": "error",
        "check": "unknown-key",
        "message": "unknown key `chraset`",
        "help": "did you mean `charset`?",
        "location": location,
        "related": [],
    });
    assert_eq!(run.json()["diagnostics"], json!([diagnostic]));
    let assumed = &run.json()["assumed"][0];
    assert_eq!([&assumed["spec"], &assumed["key"]], ["RC1602B", "controller"]);
    assert_eq!(run.err, "");
}

#[test]
fn wrong_usage_has_its_own_status() {
    for arguments in ["", "check", "chek a.toml", "schema modul", "show a b"] {
        Folder::new().run(arguments).ends(2, &["--help"]);
    }
}
