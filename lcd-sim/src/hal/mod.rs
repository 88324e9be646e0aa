//! The MCU's side: the embedded-hal traits, and the expanders behind I²C and SPI.

mod backpack;
mod delay;
mod expander;
mod fault;
mod i2c;
mod inputs;
pub(crate) mod mcp230xx;
mod neighbour;
mod pin;
mod port;
#[cfg(feature = "runtime")]
mod runtime;
mod shared_i2c;
mod spi;

pub use backpack::Backpack;
pub use delay::Delay;
pub(crate) use expander::Expander;
pub use fault::Fault;
pub use i2c::I2c;
pub use inputs::{Button, Encoder, Input};
pub use neighbour::Neighbour;
pub use pin::Pin;
pub use port::Port;
pub(crate) use spi::Shifter;
pub use spi::Spi;

use std::{
    future::poll_fn,
    mem,
    pin::pin,
    task::{Context, Poll, Waker},
};

/// Is pending once if `wanted`, so that a test can drop a future just before an operation.
async fn pause(mut wanted: bool) {
    poll_fn(|context| {
        if !mem::take(&mut wanted) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await
}

/// Runs one of this crate's futures, which wait for nothing but another poll.
fn finish<T>(future: impl Future<Output = T>) -> T {
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(outcome) = future.as_mut().poll(&mut Context::from_waker(Waker::noop()))
        {
            return outcome;
        }
    }
}
