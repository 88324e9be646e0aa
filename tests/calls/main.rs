//! What firmware authors ask for: text from the real world, terminals, widgets and start-up choices.

mod any_display;
mod drifting;
mod screens;
mod starting;
mod unicode;
mod widgets;

use lcd_runtime::{Buffered, Lcd, Module, bus::Gpio4, mode::Text, modules::Rc1602b};
use lcd_sim::{Delay, Pin, Simulator};
use std::{
    pin::pin,
    task::{Context, Poll, Waker},
};

fn sim<M: Module>() -> Simulator {
    Simulator::new(M::PART).unwrap()
}

fn direct() -> (Simulator, Lcd<Rc1602b, Text, Gpio4<Pin>, Delay>) {
    let sim = sim::<Rc1602b>();
    let lcd = Rc1602b::builder(sim.gpio4(), sim.delay()).init().unwrap();
    (sim, lcd)
}

fn buffered() -> (Simulator, Buffered<Rc1602b, Gpio4<Pin>, Delay>) {
    let (sim, lcd) = direct();
    (sim, lcd.buffered())
}

fn block_on<T>(future: impl Future<Output = T>) -> T {
    let (mut future, mut context) = (pin!(future), Context::from_waker(Waker::noop()));
    loop {
        if let Poll::Ready(value) = future.as_mut().poll(&mut context) {
            return value;
        }
    }
}
