//! Buttons, encoders and async firmware in virtual time.

use embedded_hal::digital::InputPin;
use embedded_hal_async::digital::Wait;
use lcd_sim::Simulator;
use std::{future::poll_fn, pin::pin, task::Poll};

fn sim() -> Simulator {
    Simulator::new("RC1602B").unwrap()
}

#[test]
fn clicks_follow_each_other_and_polling_lets_time_pass() {
    let sim = sim();
    let button = sim.button();
    button.click();
    button.hold(1000);
    let mut pin = button.pin();
    let edges = [true, false, true, false].map(|low| {
        while pin.is_low().unwrap() != low {}
        sim.now_ns() / 1_000_000
    });
    assert_eq!(edges, [0, 60, 120, 1120]);
}

#[test]
fn an_encoder_counts_in_gray_code_both_ways() {
    let sim = sim();
    let knob = sim.encoder();
    knob.turn(1);
    knob.turn(-1);
    let (mut pins, mut states) = (knob.pins(), vec![]);
    while sim.now_ns() < 100_000_000 {
        states.push(
            pins.iter_mut().fold(0, |bits, pin| bits << 1 | u8::from(pin.is_high().unwrap())),
        );
        states.dedup();
    }
    assert_eq!(states, [0b01, 0b00, 0b10, 0b11, 0b10, 0b00, 0b01, 0b11]);
}

#[test]
fn a_waiting_task_goes_on_when_its_edge_comes() {
    let sim = sim();
    let button = sim.button();
    let mut input = button.pin();
    let mut firmware = pin!(async {
        input.wait_for_high().await.unwrap();
        input.wait_for_rising_edge().await.unwrap();
        sim.now_ns() / 1_000_000
    });
    assert_eq!(sim.run_for(500, firmware.as_mut()), None);
    assert_eq!(sim.now_ns(), 500_000_000);
    button.click();
    assert_eq!(sim.run(firmware), 560);
}

#[test]
fn a_task_that_only_yields_does_not_stop_the_clock() {
    let spin = poll_fn(|context| {
        context.waker().wake_by_ref();
        Poll::<()>::Pending
    });
    assert_eq!(sim().run_for(5, spin), None);
}
