use crate::Folder;

const SPEC: &str =
    "format = 1\nextends = 'common-2004'\npart = 'RC2004A-GHW-ESX'\ncharset = 'st7066-0b'";

#[test]
fn a_driver_is_written_and_written_again() {
    let folder = Folder::new();
    folder.write("own.toml", SPEC).run("gen own.toml").ends(0, &["rc2004a.rs", "`Rc2004a`"]);
    assert!(folder.read("rc2004a.rs").contains("pub struct Rc2004a;"));
    folder.run("gen own.toml").ends(0, &[]);
    assert_eq!(folder.run("gen own.toml -o -").out, folder.read("rc2004a.rs"));
}

#[test]
fn other_files_are_kept() {
    let folder = Folder::new();
    folder.write("own.toml", SPEC).write("main.rs", "fn main() {}");
    folder.run("gen own.toml -o main.rs").ends(1, &["--force"]);
    folder.run("gen own.toml -o own.toml --force").ends(1, &["is the input"]);
    assert_eq!([folder.read("main.rs"), folder.read("own.toml")], ["fn main() {}", SPEC]);
}

#[test]
fn a_bad_spec_or_one_of_another_kind_writes_nothing() {
    let folder = Folder::new();
    folder
        .write("own.toml", format!("{SPEC}\ncolums = 2"))
        .run("gen own.toml")
        .ends(1, &["own.toml:5"]);
    folder.run("gen lc7981").ends(1, &["not a module"]);
    assert_eq!(folder.names(), ["own.toml"]);
}
