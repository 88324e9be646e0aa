//! What pictures show, and their comparison with stored ones.

use crate::mcu::{Mcu, plain_16x2};
use embedded_hal::{delay::DelayNs, i2c::I2c};
use lcd_sim::{Backpack, Simulator};
use std::{
    collections::HashSet,
    env, fs,
    panic::{AssertUnwindSafe, catch_unwind},
    path::Path,
    process::Command,
};

fn png(sim: &Simulator) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    sim.save_picture(folder.path().join("panel.png")).unwrap();
    fs::read(folder.path().join("panel.png")).unwrap()
}

fn complaint(sim: &Simulator, path: &Path) -> String {
    *catch_unwind(AssertUnwindSafe(|| sim.assert_picture(path))).unwrap_err().downcast().unwrap()
}

fn files(folder: &Path) -> Vec<String> {
    let name =
        |entry: std::io::Result<fs::DirEntry>| entry.unwrap().file_name().into_string().unwrap();
    let mut names: Vec<_> = fs::read_dir(folder).unwrap().map(name).collect();
    names.sort();
    names
}

#[test]
fn each_control_of_an_oled_gives_another_picture() {
    let sim = Simulator::new("WEA012864D").unwrap();
    sim.delay().delay_ms(500);
    let steps: [&[u8]; 5] = [&[0x8D, 0x14, 0xAF], &[0x81, 0x10], &[0x81, 0xFF], &[0xA7], &[0xAE]];
    let pictures = steps.map(|commands| {
        sim.i2c(400).write(0x3C, &[&[0], commands].concat()).unwrap();
        png(&sim)
    });
    assert_eq!(HashSet::from(pictures).len(), steps.len());
}

#[test]
fn each_cursor_and_the_backlight_give_another_picture() {
    let mcu = Mcu::ready(plain_16x2());
    let cursors = [0x0C, 0x0E, 0x0D].map(|command| {
        mcu.commands(&[command]);
        png(&mcu)
    });
    assert_eq!(HashSet::from(cursors).len(), 3);

    let sim = Simulator::new("RC1602B").unwrap();
    let mut i2c = sim.pcf8574(0x27, Backpack::new(0, 2, [4, 5, 6, 7]).backlight(3), 100);
    let lit = png(&sim);
    i2c.write(0x27, &[0xF7]).unwrap();
    assert_ne!(png(&sim), lit);
}

#[test]
fn a_mismatch_keeps_the_stored_picture_and_writes_two_more() {
    let (mcu, folder) = (Mcu::ready(plain_16x2()), tempfile::tempdir().unwrap());
    let path = folder.path().join("menu.png");
    assert!(complaint(&mcu, &path).contains("there is no picture"));
    fs::rename(folder.path().join("menu.new.png"), &path).unwrap();
    let stored = fs::read(&path).unwrap();

    // A hyphen has five dots of 5x5 pixels.
    mcu.data(b"-");
    assert!(complaint(&mcu, &path).starts_with("125 pixels differ"));
    assert_eq!(files(folder.path()), ["menu.diff.png", "menu.new.png", "menu.png"]);
    assert_eq!(fs::read(folder.path().join("menu.new.png")).unwrap(), png(&mcu));
    assert_eq!(fs::read(&path).unwrap(), stored);

    mcu.commands(&[0x01]);
    mcu.assert_picture(&path);
    assert_eq!(files(folder.path()), ["menu.png"]);
    assert!(complaint(&Simulator::new("WEA012864D").unwrap(), &path).contains("pixels differ"));
}

/// It runs itself again with the variable set.
#[test]
fn the_variable_accepts_a_picture_but_replaces_no_other_file() {
    let mcu = Mcu::ready(plain_16x2());
    if let Some(path) = env::var_os("PICTURE_TO_ACCEPT") {
        return mcu.assert_picture(path);
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("menu.png");
    let accept = || {
        let mut test = Command::new(env::current_exe().unwrap());
        test.arg("the_variable_accepts").env("PICTURE_TO_ACCEPT", &path).env("LCD_ACCEPT", "1");
        test.output().unwrap().status.success()
    };
    fs::write(&path, "notes").unwrap();
    assert!(!accept());
    assert_eq!(fs::read(&path).unwrap(), b"notes");

    Simulator::new("WEA012864D").unwrap().save_picture(&path).unwrap();
    assert!(accept());
    assert_eq!(fs::read(&path).unwrap(), png(&mcu));
    assert_eq!(files(folder.path()), ["menu.png"]);
}
