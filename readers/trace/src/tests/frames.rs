//! Choosing one of many pictures.

use super::{recording::*, *};

fn three_pictures(between: impl Fn(&mut Recording)) -> String {
    let mut recording = Recording::initialised(true);
    for (index, text) in ["one", "two", "six"].iter().enumerate() {
        (0..index.min(1)).for_each(|_| between(&mut recording));
        recording.send(RS, text.as_bytes());
    }
    recording.vcd()
}

#[test]
fn a_frame_ends_at_a_pause_a_clear_or_a_return() {
    for (file, second) in [
        (three_pictures(|it| _ = it.wait(30_000_000)), "onetwo"),
        (three_pictures(|it| _ = it.send(0, &[0x01]).wait(2_000_000)), "two"),
        (three_pictures(|it| _ = it.send(0, &[0x80])), "two"),
    ] {
        let report = json(&file, "--frame 2");
        assert_eq!((rows(&report)[0], &report["frames"]), (second, &3.into()));
        assert_eq!(report["instructions"].as_array().unwrap().last().unwrap()["frame"], 3);
        assert!(run(&file, "--frame 1").0.contains("Frame 1 of 3\n┌────────────────┐\n│one   "));
        assert_refused(file, "--frame 4", "there is no frame 4; it has 3");
    }
}

#[test]
fn the_panel_can_be_seen_at_any_time() {
    let file = three_pictures(|_| ());
    assert_eq!(rows(&json(&file, "--at 4.1ms"))[0], "on");
    assert_eq!(rows(&json(&file, "--at 1s"))[0], "onetwosix");
}
