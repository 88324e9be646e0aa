use crate::mcu::{Mcu, plain_16x2};
use embedded_hal::{i2c::I2c, spi::SpiDevice};
use lcd_sim::{Backpack, Fault, ViolationKind::*};

const RS: u8 = 0x01;
const RW: u8 = 0x02;
const E: u8 = 0x04;
const LIGHT: u8 = 0x08;

fn wiring() -> Backpack {
    Backpack::new(0, 2, [4, 5, 6, 7]).rw(1).backlight(3)
}

/// Initialises the display and writes `Hi`, one port state at a time.
fn greet(mcu: &Mcu, mut put: impl FnMut(u8)) {
    put(0);
    let commands = [0x30, 0x30, 0x30, 0x20, 0x20, 0x80, 0x00, 0xC0, 0x00, 0x10];
    for state in commands.into_iter().chain([0x40 | RS, 0x80 | RS, 0x60 | RS, 0x90 | RS]) {
        [0, E, 0].into_iter().for_each(|enable| put(state | enable | LIGHT));
        mcu.wait(5_000_000);
    }
    mcu.assert_text(&["Hi"]);
    mcu.assert_clean();
    assert!(mcu.backlight());
}

fn pcf8574() -> (Mcu, lcd_sim::I2c) {
    let mcu = Mcu::new(plain_16x2());
    let mut bus = mcu.pcf8574(0x27, wiring(), 100);
    greet(&mcu, |state| bus.write(0x27, &[state]).unwrap());
    (mcu, bus)
}

#[test]
fn a_pcf8574_powers_up_high_and_keeps_its_state_over_an_mcu_reset() {
    let (mcu, mut port) = (Mcu::new(plain_16x2()), [0]);
    let mut bus = mcu.pcf8574(0x27, wiring(), 100);
    bus.read(0x27, &mut port).unwrap();
    assert_eq!((port, mcu.backlight()), ([0xFF], true));
    bus.write(0x27, &[0x50]).unwrap();
    mcu.pcf8574(0x27, wiring(), 100).read(0x27, &mut port).unwrap();
    assert_eq!((port, mcu.backlight()), ([0x50], false));
}

#[test]
fn i2c_takes_nine_clocks_a_byte_and_two_a_transaction() {
    let (mcu, mut bus) = pcf8574();
    let (start, before) = (mcu.now_ns(), mcu.counters());
    bus.write(0x27, &[0, 0, 0]).unwrap();
    assert_eq!(mcu.now_ns() - start, 380_000);
    assert_eq!(mcu.counters().i2c_bytes - before.i2c_bytes, 4);
    assert_eq!(mcu.counters().i2c_transactions - before.i2c_transactions, 1);
}

#[test]
fn lines_that_move_with_e_break_set_up_and_hold() {
    let (mcu, mut bus) = pcf8574();
    bus.write(0x27, &[0x80 | E, RS]).unwrap();
    assert_eq!(
        mcu.broken_times(),
        [(AddressSetup, 0, 40), (AddressHold, 0, 10), (DataHold, 0, 10)]
    );
}

#[test]
fn a_pcf8574_reads_through_the_bits_it_leaves_high() {
    let (mcu, mut bus) = pcf8574();
    let nibbles = [(); 2].map(|()| {
        let mut port = [0];
        bus.write_read(0x27, &[0xF0 | RW, 0xF0 | RW | E], &mut port).unwrap();
        bus.write(0x27, &[0xF0 | RW]).unwrap();
        port[0] >> 4
    });
    assert_eq!((nibbles, mcu.broken()), ([0, 2], vec![]));
    bus.write(0x27, &[RW | E]).unwrap();
    assert_eq!(mcu.broken(), [Contention]);
}

#[test]
fn a_transaction_can_fail_part_way_or_go_unanswered() {
    let (mcu, mut bus) = pcf8574();
    assert_eq!((bus.write(0x3F, &[0]), mcu.backlight()), (Err(Fault::NoAcknowledge), true));
    mcu.fail_at(2);
    assert_eq!((bus.write(0x27, &[0, LIGHT]), mcu.backlight()), (Err(Fault::Injected), false));
}

#[test]
fn an_mcp23008_drives_nothing_until_iodir_says_so() {
    let mcu = Mcu::new(plain_16x2());
    let mut bus = mcu.mcp23008(0x20, wiring(), 400);
    bus.write(0x20, &[0x09, LIGHT]).unwrap();
    assert!(!mcu.backlight());
    bus.write(0x20, &[0x00, 0x00]).unwrap();
    assert!(mcu.backlight());
    greet(&mcu, |state| bus.write(0x20, &[0x0A, state]).unwrap());
}

#[test]
fn an_mcp23008_runs_on_into_iodir_unless_seqop_is_set() {
    for (iocon, iodir, gpio) in [(0x00, 0x80, 0xA0), (0x20, 0x00, 0x80)] {
        let (mcu, mut read) = (Mcu::new(plain_16x2()), [[0], [0]]);
        let mut bus = mcu.mcp23008(0x20, wiring(), 400);
        for bytes in [&[0x00, 0x00][..], &[0x05, iocon], &[0x09, 0x10, 0x20, 0x80]] {
            bus.write(0x20, bytes).unwrap();
        }
        bus.write_read(0x20, &[0x00], &mut read[0]).unwrap();
        bus.write_read(0x20, &[0x09], &mut read[1]).unwrap();
        assert_eq!(read, [[iodir], [gpio]]);
    }
}

#[test]
fn a_74hc595_shows_only_the_last_byte_of_a_transaction() {
    let mcu = Mcu::new(plain_16x2());
    let mut bus = mcu.hc595(wiring(), 1000);
    greet(&mcu, |state| bus.write(&[state]).unwrap());
    let (start, strobes) = (mcu.now_ns(), mcu.counters().strobes);
    bus.write(&[E, 0]).unwrap();
    assert_eq!((mcu.now_ns() - start, mcu.counters().strobes), (16_000, strobes));
}

#[test]
fn a_backlight_may_be_active_low() {
    let mcu = Mcu::new(plain_16x2());
    let mut bus = mcu.pcf8574(0x20, Backpack::new(6, 4, [0, 1, 2, 3]).backlight_active_low(7), 100);
    assert!(!mcu.backlight());
    bus.write(0x20, &[0]).unwrap();
    assert!(mcu.backlight());
}

#[test]
#[should_panic(expected = "bit 3 for E2 is above 7 or already in use")]
fn a_bit_cannot_be_wired_twice() {
    let _ = wiring().second_enable(3);
}
