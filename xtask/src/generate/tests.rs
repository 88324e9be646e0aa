use super::*;
use std::{collections::BTreeMap, fs, path::PathBuf};
use walkdir::WalkDir;

const DRIVER: &str = "lcd-runtime/src/generated/modules/rc1602b.rs";

/// A workspace with no output yet. It leaves out the usual panels, which take the longest to generate.
fn workspace() -> tempfile::TempDir {
    let root = tempfile::tempdir().unwrap();
    fs::create_dir_all(root.path().join("lcd-runtime/src")).unwrap();
    let manifest = format!("[features]\n{}\n[dependencies]\n", manifest::OPENING);
    fs::write(root.path().join(manifest::PATH), manifest).unwrap();
    let specs = snapshot(&crate::root().join("specs"));
    for (name, bytes) in specs.into_iter().filter(|(name, _)| !name.starts_with("panels")) {
        let path = root.path().join("specs").join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    root
}

fn snapshot(root: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let files = WalkDir::new(root)
        .into_iter()
        .map(Result::unwrap)
        .filter(|entry| entry.file_type().is_file());
    files
        .map(|file| {
            (file.path().strip_prefix(root).unwrap().into(), fs::read(file.path()).unwrap())
        })
        .collect()
}

fn code(check: bool) -> Args {
    Args { half: Some(Half::Code), check }
}

#[test]
fn the_committed_output_is_current() {
    run(&Args { half: None, check: true }, crate::root()).unwrap();
}

fn committed_code() -> impl Iterator<Item = (PathBuf, String)> {
    let files = snapshot(&crate::root().join("lcd-runtime/src/generated"));
    files.into_iter().map(|(path, bytes)| (path, String::from_utf8(bytes).unwrap()))
}

#[test]
fn the_generated_code_stays_within_45000_lines() {
    let lines: usize = committed_code().map(|(_, text)| text.lines().count()).sum();
    assert!(lines <= 45_000, "{lines} lines: move what they repeat into lcd-runtime/src/declare");
}

#[test]
fn the_generated_code_holds_each_controller_once() {
    let mut homes = BTreeMap::new();
    for (path, text) in committed_code() {
        let lines: Vec<_> = text.lines().map(str::trim).collect();
        for (at, _) in
            lines.iter().enumerate().filter(|(_, line)| **line == "pub struct Controller;")
        {
            // Its documentation names the chip.
            let title = lines[..at].iter().rfind(|line| line.starts_with("///")).unwrap();
            let other = homes.insert(title.to_string(), path.clone());
            assert!(other.is_none(), "{other:?} and {path:?} both have `{title}`");
        }
    }
    assert!(homes.keys().any(|title| title.contains("ST7032")), "{homes:?}");
}

#[test]
fn check_finds_stale_missing_and_left_over_files_and_gen_mends_them() {
    let root = workspace();
    let (root, driver) = (root.path(), root.path().join(DRIVER));
    run(&code(false), root).unwrap();
    let fresh = snapshot(root);
    assert!(!root.join("generated-docs").exists());
    let manifest = root.join(manifest::PATH);
    let stray_feature = fs::read_to_string(&manifest).unwrap().replace("all-", "old = []\nall-");
    let damages: [&dyn Fn() -> std::io::Result<()>; 4] = [
        &|| fs::write(&driver, "edited"),
        &|| fs::remove_file(&driver),
        &|| fs::write(driver.with_file_name("old.rs"), ""),
        &|| fs::write(&manifest, &stray_feature),
    ];
    for damage in damages {
        damage().unwrap();
        let damaged = snapshot(root);
        assert!(run(&code(true), root).is_err());
        assert!(snapshot(root) == damaged);
        run(&code(false), root).unwrap();
        assert!(snapshot(root) == fresh);
    }
}

#[test]
fn a_bad_spec_leaves_the_old_output_whole() {
    let root = workspace();
    run(&code(false), root.path()).unwrap();
    fs::write(root.path().join("specs/modules/BROKEN.toml"), "format = 1\npart = 7").unwrap();
    let before = snapshot(root.path());
    assert!(run(&Args::default(), root.path()).is_err());
    assert!(snapshot(root.path()) == before);
}

#[test]
fn a_failed_swap_puts_the_first_folder_back() {
    let root = tempfile::tempdir().unwrap();
    let output = |folder, text: &str| Output {
        folder,
        files: [("file".to_owned(), text.to_owned())].into(),
    };
    output::replace(root.path(), &[&output("first", "old")]).unwrap();
    let before = snapshot(root.path());
    assert!(
        output::replace(root.path(), &[&output("first", "new"), &output("no/parent", "new")])
            .is_err()
    );
    assert_eq!(snapshot(root.path()), before);
}
