use crate::Folder;

const SHEET: &str =
    "1.General Specification\nView area: 70.5 x 38.5 mm\nDot size: 0.4 x 0.4/0.5 mm\n";

#[test]
fn a_common_module_needs_only_its_part_number() {
    let folder = Folder::new();
    folder
        .run("new wh2004a-tmi-et#")
        .ends(0, &["its pins have no numbers", "wrote WH2004A-TMI-ET.toml, which gives a driver"]);
    assert_eq!(folder.names(), ["WH2004A-TMI-ET.toml"]);
    folder.run("check WH2004A-TMI-ET.toml").ends(0, &["assumes", "0 errors"]);
}

#[test]
fn selects_that_differ_between_boards_are_asked_for() {
    let folder = Folder::new();
    folder.run("new WG12864A -o a.toml").ends(0, &["no driver yet", "--select low or high"]);
    folder.run("new WG12864A --select low -o b.toml").ends(0, &["which gives a driver"]);
    let shown = folder.run("show b.toml").ends(0, &[]).out;
    assert!(shown.contains("VSS, VDD, VO, VEE, D/I"), "{shown}");
}

#[test]
fn what_blocks_a_driver_comes_first_and_the_rest_on_request() {
    let folder = Folder::new();
    folder.write("sheet.txt", format!("{SHEET}Bias: 1/9"));
    let summary = ["optional values left open, and 1 row of the datasheet not understood"];
    let run = folder.run("new RG12864Q-GHW-V --from sheet.txt -o specs/a.toml").ends(0, &summary);
    assert!(
        run.err.starts_with("no driver yet:\n  `pins` is still open: not found"),
        "{}",
        run.err
    );
    assert_eq!(run.err.lines().count(), 4, "{}", run.err);
    assert!(folder.read("specs/a.toml").contains("view_area = \"70.5 x 38.5 mm\"  # line 2"));
    let listed = ["dimensions.dot_size", "line 3: it is not one plain size", "line 4: Bias: 1/9"];
    folder.run("new RG12864Q-GHW-V --from sheet.txt -o - --verbose").ends(0, &listed);
    let run = folder.run("check specs/a.toml").ends(1, &["optional values left open"]);
    assert!(run.err.starts_with("error[open]: `pins` is still open"), "{}", run.err);
}

#[test]
fn a_file_is_replaced_only_on_request() {
    let folder = Folder::new();
    folder.write("a.toml", "mine");
    folder.run("new RC1602Q-GHY-JT -o a.toml").ends(1, &["a.toml already exists", "--force"]);
    assert_eq!(folder.read("a.toml"), "mine");
    let printed = folder.run("new RC1602Q-GHY-JT -o -").ends(0, &[]).out;
    folder.run("new RC1602Q-GHY-JT -o a.toml --force").ends(0, &[]);
    assert_eq!(folder.read("a.toml"), printed);
    assert_eq!(folder.names(), ["a.toml"]);
}

#[test]
fn a_failed_run_writes_nothing_and_loses_nothing() {
    let folder = Folder::new();
    folder.write("sheet.txt", SHEET).write("bad.pdf", "%PDF-1.7 and no more");
    for (arguments, cause) in [
        ("--from bad.pdf -o sheet.txt --force", "the PDF is damaged"),
        ("--from none.pdf", "cannot read none.pdf"),
        ("--from sheet.txt -o ./sheet.txt --force", "is the input"),
        ("-o . --force", "not a regular file"),
        ("-o new/", "not a regular file"),
        ("-o sheet.txt/a.toml", "cannot write"),
    ] {
        folder.run(&format!("new RG12864Q-GHW-V {arguments}")).ends(1, &[cause]);
    }
    folder.run("new ../RC1602Q").ends(1, &["not a part number"]);
    assert_eq!(folder.names(), ["bad.pdf", "sheet.txt"]);
    assert_eq!(folder.read("sheet.txt"), SHEET);
}

#[test]
#[cfg(unix)]
fn replacing_keeps_a_link_and_the_permissions() {
    use std::{fs, os::unix::fs::PermissionsExt};

    let folder = Folder::new();
    let [real, link] = ["real.toml", "link.toml"].map(|name| folder.0.path().join(name));
    folder.write("real.toml", "old");
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    std::os::unix::fs::symlink(&real, &link).unwrap();
    folder.run("new RC1602Q-GHY-JT -o link.toml --force").ends(0, &[]);
    assert!(link.is_symlink() && folder.read("real.toml").contains("RC1602Q"));
    assert_eq!(fs::metadata(real).unwrap().permissions().mode() & 0o777, 0o640);
}
