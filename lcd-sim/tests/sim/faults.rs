use crate::mcu::{E, Mcu, plain_16x2};
use embedded_hal::digital::OutputPin;
use lcd_sim::{Backpack, Fault, Options, Signal, ViolationKind::*};
use std::{
    pin::pin,
    task::{Context, Poll, Waker},
};

fn four_bit() -> Mcu {
    let mut mcu = Mcu::new(plain_16x2());
    mcu.four_bit = true;
    mcu.hitachi_init();
    mcu
}

#[test]
fn a_failed_operation_has_no_effect() {
    let mcu = Mcu::new(plain_16x2());
    let (mut rs, mut e) = (mcu.pin(Signal::Rs), mcu.pin(E));
    mcu.fail_at(1);
    assert_eq!([rs.set_low(), e.set_high(), rs.set_low()], [Ok(()), Err(Fault::Injected), Ok(())]);
    mcu.fail_from(0);
    assert_eq!([e.set_high(), e.set_high()], [Err(Fault::Injected); 2]);
    assert_eq!((mcu.counters().strobes, mcu.counters().operations), (0, 5));
    mcu.heal();
    assert_eq!((e.set_high(), mcu.counters().strobes), (Ok(()), 1));
}

#[test]
fn an_extra_pulse_puts_the_nibbles_out_of_step() {
    let mcu = four_bit();
    mcu.data(&[0x54]);
    mcu.extra_pulse();
    mcu.data(&[0x15, 0x20]);
    mcu.assert_text(&["TAR"]);
    mcu.commands(&[0x80]);
    assert!(mcu.broken().contains(&NibbleMismatch));
}

#[test]
fn a_dropped_pulse_is_missed_once() {
    let mcu = Mcu::ready(plain_16x2());
    mcu.drop_pulse();
    mcu.data(b"abc");
    mcu.assert_text(&["bc"]);
    mcu.assert_clean();
}

#[test]
fn a_detached_display_reads_busy_for_ever() {
    let mcu = Mcu::cold(plain_16x2(), Options::default().detached());
    mcu.hitachi_init();
    assert_eq!((mcu.fetch(false), mcu.transfers(), mcu.is_on()), ([0xFF; 3], vec![], false));
}

#[test]
fn async_operations_are_pending_once_before_they_act() {
    use embedded_hal_async::{delay::DelayNs, i2c::I2c, spi::SpiDevice};

    fn assert_acts_on_second_poll(mcu: &Mcu, operation: impl Future) {
        let (mut operation, before) = (pin!(operation), mcu.now_ns());
        let mut poll =
            || operation.as_mut().poll(&mut Context::from_waker(Waker::noop())).map(drop);
        assert_eq!((poll(), mcu.now_ns()), (Poll::Pending, before));
        assert_eq!(poll(), Poll::Ready(()));
        assert!(mcu.now_ns() > before);
    }

    let (mcu, wiring) = (Mcu::new(plain_16x2()), Backpack::new(0, 2, [4, 5, 6, 7]));
    assert_acts_on_second_poll(&mcu, mcu.delay().delay_ms(5));
    assert_acts_on_second_poll(&mcu, mcu.pcf8574(0x27, wiring, 100).write(0x27, &[0]));
    assert_acts_on_second_poll(&mcu, mcu.hc595(wiring, 1000).write(&[0]));
}

#[test]
#[should_panic(expected = "TEST has no logic pin RST")]
fn a_pin_that_the_module_lacks_is_named() {
    Mcu::new(plain_16x2()).pin(Signal::Reset);
}
