//! Simulators, buses and a uniform handle on every kind of driver.

mod graphics_driver;
mod setups;
mod text_driver;

pub use {graphics_driver::Drawing, setups::*, text_driver::Op};

use lcd_runtime::Module;
use lcd_sim::{Access, Fault, Loader, Options, Register, Simulator};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::{
    collections::HashMap,
    pin::pin,
    sync::{Arc, LazyLock, Mutex},
    task::{Context, Poll, Waker},
};

lcd_macros::module!("specs/SPLIT-1601.toml");
lcd_macros::module!("specs/TALL-1601.toml");
lcd_macros::module!("specs/ROWS-1604.toml");
lcd_macros::module!("specs/ROWS-2004.toml");
lcd_macros::module!("specs/DUAL-4004.toml");
lcd_macros::module!("specs/WIDE-24016.toml");

pub type Error = lcd_runtime::Error<Fault>;
/// `None` if the future was dropped.
pub type Attempt<T = ()> = Option<Result<T, Error>>;

/// A driver of any type that takes operations `O`.
pub trait Driver<O> {
    /// An async driver's future is dropped after `polls`.
    fn attempt(&mut self, op: &O, polls: usize) -> Attempt;

    #[track_caller]
    fn run(&mut self, ops: &[O]) {
        for op in ops {
            self.attempt(op, usize::MAX).unwrap().unwrap();
        }
    }
}

pub fn spec_of(part: &'static str) -> Arc<lcd_sim::Module> {
    static LOADED: LazyLock<Mutex<HashMap<&str, Arc<lcd_sim::Module>>>> =
        LazyLock::new(Mutex::default);
    let load = || {
        let own = format!("{}/specs/{part}.toml", env!("CARGO_MANIFEST_DIR"));
        Loader::new().module(if std::fs::exists(&own).unwrap() { &own } else { part }).unwrap()
    };
    LOADED.lock().unwrap().entry(part).or_insert_with(load).clone()
}

pub fn sim<M: Module>() -> Simulator {
    sim_with::<M>(Options::default())
}

pub fn sim_with<M: Module>(options: Options) -> Simulator {
    Simulator::with(spec_of(M::PART), options)
}

/// Polls a future until it is done, or drops it after `polls`.
pub fn poll_for<T>(polls: usize, future: impl Future<Output = T>) -> Option<T> {
    let (mut future, mut context) = (pin!(future), Context::from_waker(Waker::noop()));
    (0..polls).find_map(|_| match future.as_mut().poll(&mut context) {
        Poll::Ready(value) => Some(value),
        Poll::Pending => None,
    })
}

/// The bytes written since the last call: those for the data register have bit 8 set.
pub fn written(sim: &Simulator) -> Vec<u16> {
    let writes =
        sim.take_transfers().into_iter().filter(|transfer| transfer.access == Access::Write);
    writes
        .map(|write| u16::from(write.byte) | u16::from(write.register == Register::Data) << 8)
        .collect()
}

pub fn seeded(cases: u32) -> TestRunner {
    TestRunner::new(Config {
        cases,
        rng_seed: RngSeed::Fixed(0x1602),
        failure_persistence: None,
        ..Config::default()
    })
}
