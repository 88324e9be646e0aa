//! `lcdgen trace` as a process: exit status, streams and files. Its findings are tested in `lcd-trace`.

use std::{fs, process::Command};
use tempfile::TempDir;

/// A 4-bit recording of `0x80 | address` and then the letter A.
fn recording(address: u8) -> String {
    let mut vcd = "$timescale 1 us $end $var wire 1 r RS $end $var wire 1 e E $end \
                   $var wire 4 d DB [7:4] $end $enddefinitions $end #0 0e"
        .to_owned();
    let nibbles = [(0, 8 | address >> 4), (0, address & 15), (1, 4), (1, 1)];
    for ((rs, nibble), time) in nibbles.into_iter().zip([100, 110, 200, 210]) {
        vcd += &format!("\n#{time} {rs}r b{nibble:b} d #{} 1e #{} 0e", time + 1, time + 2);
    }
    vcd
}

/// The exit status, the output and the errors.
fn trace(folder: &TempDir, file: &str, flags: &[&str]) -> (i32, String, String) {
    fs::write(folder.path().join("pins.vcd"), file).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_lcdgen"));
    let output =
        command.current_dir(folder).args(["trace", "pins.vcd"]).args(flags).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn a_clean_recording_exits_0_and_can_leave_a_picture() {
    let folder = TempDir::new().unwrap();
    let (status, out, errors) =
        trace(&folder, &recording(2), &["-m", "rc1602b", "--picture", "a.png"]);
    assert_eq!((status, errors.as_str()), (0, ""));
    assert!(out.contains("│  A             │"), "{out}");
    assert!(fs::read(folder.path().join("a.png")).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn a_picture_replaces_an_earlier_one_and_any_other_file_only_by_force() {
    for name in ["new/a.png", "new/a.svg"] {
        let folder = TempDir::new().unwrap();
        let (path, flags) =
            (folder.path().join(name), ["-m", "RC1602B", "--picture", name, "--force"]);
        for _ in 0..2 {
            assert_eq!(trace(&folder, &recording(2), &flags[..4]).0, 0);
        }
        let picture = fs::read(&path).unwrap();
        let other = [&picture[..30], b" and a user's own work"].concat();
        fs::write(&path, &other).unwrap();
        let (status, _, errors) = trace(&folder, &recording(2), &flags[..4]);
        assert!(status == 2 && errors.contains("--force"), "{errors}");
        assert_eq!(fs::read(&path).unwrap(), other);
        assert_eq!(trace(&folder, &recording(2), &flags).0, 0);
        assert_eq!(fs::read(&path).unwrap(), picture);
    }
}

#[test]
fn a_violation_exits_1() {
    let flags = ["--module", "RC1602B", "--json"];
    let (status, out, _) = trace(&TempDir::new().unwrap(), &recording(0x28), &flags);
    let report: serde_json::Value = serde_json::from_str(&out).unwrap();
    assert_eq!((status, &report["violations"][0]["kind"]), (1, &"out_of_range".into()));
}

#[test]
fn whatever_is_unusable_exits_2_and_names_the_cause() {
    let (folder, good) = (TempDir::new().unwrap(), recording(0));
    for (file, flags, cause) in [
        ("time,rs,e", &["-m", "RC1602B"][..], "error: cannot use pins.vcd: it is neither"),
        (&good, &["-m", "RC9999"], "RC9999"),
        (&good, &["-m", "RC1602B", "--map", "tick=e"], "`tick` is not a pin name"),
        (&good, &["-m", "RC1602B", "--picture", "a.jpg"], "must end in .png or .svg"),
        (&good, &["-m", "RC1602B", "--picture", "pins.vcd/a.svg"], "cannot write pins.vcd/a.svg"),
    ] {
        let (status, _, errors) = trace(&folder, file, flags);
        assert_eq!(status, 2, "{flags:?}");
        assert!(errors.contains(cause), "{errors}");
    }
}
