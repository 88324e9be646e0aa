//! Each limit is met at the datasheet's figure and broken a nanosecond below it.

use crate::mcu::{E, Mcu, load, plain_16x2};
use embedded_hal::digital::{InputPin, OutputPin};
use lcd_sim::{Options, Signal, ViolationKind, ViolationKind::*};

enum Step {
    Set(Signal, bool),
    Look,
    Wait(u32),
    /// The wait under test.
    Limit,
}
use Step::*;

const RISE: Step = Set(E, true);
const FALL: Step = Set(E, false);
const AMPLE: Step = Wait(100_000);

fn assert_limit(make: impl Fn() -> Mcu, kind: ViolationKind, limit: u32, steps: &[Step]) {
    for wait in [limit, limit - 1] {
        let mcu = make();
        for step in steps {
            match *step {
                Set(signal, high) => mcu.set(signal, high),
                Look => _ = mcu.pin(Signal::Data(7)).is_high(),
                Wait(ns) => mcu.wait(ns),
                Limit => mcu.wait(wait),
            }
        }
        let expected = (wait < limit).then_some((kind, wait.into(), limit.into()));
        let mut broken = mcu.broken_times();
        // Two chips share the reset line, and each reports.
        broken.dedup();
        assert_eq!(broken, Vec::from_iter(expected));
    }
}

/// An HD44780U, idle and set up for a status read or for writing `entry_mode`.
fn hd44780(options: Options, read: bool) -> Mcu {
    let mcu = Mcu::cold(plain_16x2(), options);
    mcu.hitachi_init();
    mcu.set(Signal::Rw, read);
    if read {
        mcu.release()
    } else {
        mcu.put(0x06)
    }
    mcu.wait(1000);
    mcu
}

#[test]
fn bus_limits_of_the_hd44780u_at_both_supplies() {
    for (mv, [high, setup, hold, data_setup, data_hold, delay]) in
        [(5000, [230, 40, 10, 80, 10, 160]), (3300, [450, 60, 20, 195, 10, 360])]
    {
        let options = Options::default().supply_mv(mv);
        let (write, read) = (|| hd44780(options, false), || hd44780(options, true));
        let (rs, db0) = (|| Set(Signal::Rs, true), || Set(Signal::Data(0), true));
        assert_limit(write, EnableHigh, high, &[RISE, Limit, FALL]);
        assert_limit(write, AddressSetup, setup, &[rs(), Limit, RISE]);
        assert_limit(write, AddressHold, hold, &[RISE, AMPLE, FALL, Limit, rs()]);
        assert_limit(write, DataSetup, data_setup, &[RISE, AMPLE, db0(), Limit, FALL]);
        assert_limit(write, DataHold, data_hold, &[RISE, AMPLE, FALL, Limit, db0()]);
        assert_limit(read, DataDelay, delay, &[RISE, Limit, Look]);
    }
}

#[test]
fn enable_cycle_is_500_ns_and_1000_ns_on_a_low_supply() {
    for (mv, cycle) in [(4500, 500), (4499, 1000)] {
        let read = || hd44780(Options::default().supply_mv(mv), true);
        assert_limit(read, EnableCycle, cycle, &[RISE, Limit, FALL, RISE]);
    }
}

#[test]
fn the_nt7108_needs_e_low_for_450_ns_and_its_select_140_ns_early() {
    let select = || Set(Signal::Select(0), false);
    let make = || {
        let mcu = Mcu::new(load("RG12864B"));
        mcu.set(Signal::Rw, true);
        mcu
    };
    assert_limit(make, EnableLow, 450, &[select(), AMPLE, RISE, AMPLE, FALL, Limit, RISE]);
    assert_limit(make, AddressSetup, 140, &[select(), Limit, RISE]);
}

#[test]
fn execution_time_follows_the_clock() {
    let at = |khz| Options::default().clock_khz(khz);
    for (options, ns) in [(at(270), 37_000), (at(350), 28_543), (Options::default(), 52_579)] {
        let mcu = hd44780(options, false);
        mcu.write(false, 0x06);
        mcu.write(false, 0x06);
        assert_eq!(mcu.broken_times(), [(Busy, 3000, ns)]);
    }
}

#[test]
fn busy_is_judged_when_e_falls_and_an_early_byte_is_lost() {
    for (gap, text) in [(37_000, "ab"), (36_999, "a")] {
        let mcu = hd44780(Options::default().clock_khz(270), false);
        mcu.write(true, b'a');
        mcu.wait(gap - 3000);
        mcu.write(true, b'b');
        mcu.assert_text(&[text]);
        assert_eq!(mcu.broken().len(), 2 - text.len());
        assert_eq!(mcu.transfers().last().unwrap().lost, text == "a");
    }
}

#[test]
fn a_first_nibble_while_busy_is_reported_once() {
    let mut mcu = Mcu::new(plain_16x2());
    mcu.four_bit = true;
    mcu.hitachi_init();
    mcu.write(true, b'a');
    mcu.write(true, b'b');
    assert_eq!(mcu.broken_times(), [(Busy, 3000, 52_579)]);
}

#[test]
fn clear_takes_1520_us_unless_the_clone_is_slow() {
    let typical = Options::default().clock_khz(270);
    for (options, ns) in [(typical, 1_520_000), (typical.clear_us(5000), 5_000_000)] {
        let mcu = hd44780(options, false);
        mcu.write(false, 0x01);
        assert_eq!(mcu.read(false), 0x80);
        mcu.write(true, b'a');
        assert_eq!(mcu.broken_times(), [(Busy, 6000, ns)]);
    }
}

#[test]
fn nothing_is_taken_for_40_ms_after_power_on() {
    let cold = || {
        let mcu = Mcu::cold(plain_16x2(), Options::default());
        mcu.put(0x0C);
        mcu
    };
    assert_limit(cold, PowerOn, 40_000_000, &[RISE, Limit, FALL]);
    let mcu = cold();
    mcu.write(false, 0x0C);
    assert!(!mcu.is_on());
}

#[test]
fn reset_has_a_least_pulse_and_a_recovery() {
    let make = || {
        let mcu = Mcu::new(load("RG12864B"));
        mcu.set(Signal::Select(0), false);
        mcu
    };
    let reset = |active: bool| Set(Signal::Reset, !active);
    assert_limit(make, ResetPulse, 1000, &[reset(true), Limit, reset(false)]);
    let steps = [reset(true), AMPLE, reset(false), RISE, Limit, FALL];
    assert_limit(make, ResetRecovery, 1_000_000, &steps);
    let mcu = make();
    mcu.set(Signal::Reset, false);
    mcu.write(false, 0x3F);
    assert_eq!(mcu.broken(), [ResetRecovery]);
}

#[test]
fn the_st7066u_wants_80_us_before_its_flag_is_read() {
    for (gap, broken) in [(80_000, vec![]), (79_999, vec![(StatusGuard, 79_999, 80_000)])] {
        let mcu = Mcu::ready(load("RC1602D"));
        mcu.write(true, b'a');
        mcu.wait(gap - 3000);
        mcu.read(false);
        assert_eq!(mcu.broken_times(), broken);
    }
}

#[test]
fn the_flag_may_not_be_read_before_a_function_set() {
    let mcu = Mcu::new(plain_16x2());
    mcu.read(false);
    assert_eq!(mcu.broken(), [StatusBeforeInit]);
}

#[test]
fn rs_must_hold_still_while_e_is_high() {
    let mcu = hd44780(Options::default(), false);
    mcu.set(E, true);
    mcu.set(Signal::Rs, true);
    assert_eq!(mcu.broken(), [AddressUnstable]);
}

#[test]
fn driving_a_data_line_in_a_read_is_contention_unless_it_is_open_drain_high() {
    let mcu = hd44780(Options::default(), true);
    let mut open_drain = mcu.open_drain_pin(Signal::Data(7));
    open_drain.set_high().unwrap();
    mcu.set(E, true);
    mcu.wait(160);
    assert_eq!((open_drain.is_low(), mcu.broken()), (Ok(true), vec![]));
    mcu.set(Signal::Data(7), true);
    assert_eq!(mcu.broken(), [Contention]);
    mcu.release();
    open_drain.set_low().unwrap();
    assert_eq!(mcu.broken(), [Contention]);
}

#[test]
#[should_panic(expected = "E high: 0 ns, needs at least 230 ns")]
fn assert_clean_gives_measured_against_allowed() {
    let mcu = hd44780(Options::default(), false);
    mcu.set(E, true);
    mcu.set(E, false);
    mcu.assert_clean();
}
