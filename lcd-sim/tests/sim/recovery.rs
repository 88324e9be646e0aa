//! An MCU that resets while the display stays powered.

use crate::mcu::{Mcu, load, plain_16x2};
use proptest::{
    collection::vec,
    prelude::*,
    test_runner::{Config, RngSeed, TestRunner},
};

/// Runs `init` after any strobes at all, and expects a clean picture.
fn assert_recovers(mcu: impl Fn() -> Mcu, init: impl Fn(&Mcu)) {
    let config =
        Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let strobes = vec((any::<bool>(), any::<Option<u8>>()), 0..24);
    let outcome = TestRunner::new(config).run(&strobes, |strobes| {
        let mcu = mcu();
        for (rs, written) in strobes {
            match written {
                Some(byte) => mcu.strobe(rs, byte),
                None => _ = mcu.read_strobe(rs),
            }
            mcu.wait(7_000_000);
        }
        init(&mcu);
        mcu.take_violations();
        mcu.data(b"ok");
        mcu.commands(&[0xC0]);
        mcu.data(b"again");
        mcu.assert_text(&["ok", "again"]);
        mcu.assert_clean();
        Ok(())
    });
    outcome.unwrap();
}

fn with_width(mut mcu: Mcu, four_bit: bool) -> Mcu {
    mcu.four_bit = four_bit;
    mcu
}

fn five_zeros_init(mcu: &Mcu) {
    for byte in [0x00, 0x00, 0x00, 0x00, 0x00, 0x20] {
        mcu.strobe(false, byte);
        mcu.wait(100_000);
    }
    mcu.commands(&[0x28, 0x17, 0x08, 0x01, 0x06, 0x0C]);
}

#[test]
fn hitachis_init_recovers_an_hd44780_from_any_state() {
    let module = plain_16x2();
    for four_bit in [false, true] {
        assert_recovers(|| with_width(Mcu::new(module.clone()), four_bit), Mcu::hitachi_init);
    }
}

#[test]
fn five_zero_nibbles_recover_a_ws0010_from_any_state() {
    let module = load("WEH001602A");
    assert_recovers(|| with_width(Mcu::new(module.clone()), true), five_zeros_init);
}

#[test]
fn hitachis_init_garbles_a_ws0010_that_was_left_between_nibbles() {
    let mcu = with_width(Mcu::new(load("WEH001602A")), true);
    let shows = |word: &str| {
        mcu.hitachi_init();
        mcu.data(word.as_bytes());
        mcu.text().first().is_some_and(|row| row.trim_end() == word)
    };
    assert!(shows("cold"));
    mcu.strobe(true, 0x40);
    assert!(!shows("warm"));
}
