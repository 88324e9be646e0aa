//! Channels of a parallel bus that their names do not give away.

use super::{recording::*, *};

/// The six wires on an analyser's probes of these numbers, among eight that keep their names.
fn on_probes(recording: &Recording, probes: [u16; 6]) -> String {
    let mut moved = recording.clone();
    for (_, levels) in &mut moved.changes {
        let high = [RS, E, 0x10, 0x20, 0x40, 0x80]
            .into_iter()
            .zip(probes)
            .filter(|it| *levels & it.0 != 0);
        *levels = high.fold(0, |all, (_, probe)| all | 1 << probe);
    }
    moved.vcd_named(std::array::from_fn(|bit| if bit < 8 { NAMES[bit] } else { "" }))
}

#[test]
fn default_names_yield_to_the_traffic() {
    for (probes, flags, db4) in [
        ([0, 1, 2, 3, 4, 5], "--map RS=D0,E=D1", "D2"),
        ([0, 1, 7, 6, 5, 4], "--map RS=D0,E=D1", "D7"),
        ([0, 1, 4, 5, 6, 7], "--map RS=D0,E=D1", "D4"),
        ([6, 3, 1, 7, 0, 4], "", "D1"),
    ] {
        let report = greeting(on_probes(&Recording::hello(), probes), flags);
        assert_eq!(report["channels"]["DB4"], db4);
        assert_eq!(notes(&report).contains("the traffic, not the names"), db4 != "D4");
    }
}

#[test]
fn without_an_init_the_four_moving_probes_are_the_data_lines() {
    let mut later = Recording::new(true);
    later.send(RS, b"Hello").send(0, &[0xC1]).send(RS, b"LCD");
    let file = on_probes(&later, [0, 1, 2, 3, 4, 5]);
    greeting(&file, "--map RS=D0,E=D1");
    assert_refused(&file, "", "no channel was found for RS, E");
    let error = run(&file, "").1.unwrap_err();
    let (_, guess) = error.split_once("The best guess is ").expect(&error);
    greeting(&file, guess);
}

#[test]
fn a_line_that_never_moves_is_named() {
    let mut recording = Recording::hello();
    recording.changes.iter_mut().for_each(|change| change.1 &= !0x40);
    assert!(notes(&json(recording.vcd_named(SIX), "")).contains("DB6=DB6 never moves"));
}

#[test]
fn crossed_wires_on_named_probes_are_shown_as_the_display_sees_them() {
    let names = ["", "", "", "", "D5", "D4", "D6", "D7", "RS", "", "E"];
    let report = json(Recording::hello().vcd_named(names), "");
    assert_ne!(rows(&report), HELLO);
    assert!(notes(&report).contains("the traffic fits --map DB4=D5,DB5=D4"), "{}", notes(&report));
}
