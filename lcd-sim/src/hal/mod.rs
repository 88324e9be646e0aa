//! The MCU's side: the embedded-hal traits, and the expanders behind I²C and SPI.

mod backpack;
mod delay;
mod expander;
mod fault;
mod i2c;
mod mcp23008;
mod pin;
#[cfg(feature = "runtime")]
mod runtime;
mod spi;

pub use backpack::Backpack;
pub use delay::Delay;
pub(crate) use expander::Expander;
pub use fault::Fault;
pub use i2c::I2c;
pub use pin::Pin;
pub use spi::Spi;

use std::{future::poll_fn, mem, task::Poll};

/// Is pending once, so that a test can drop a future just before any operation.
async fn yield_once() {
    let mut yielded = false;
    poll_fn(|context| {
        if mem::replace(&mut yielded, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await
}

/// How long a serial bus takes for some bits.
fn bits_ns(bits: u64, khz: u32) -> u64 {
    (bits * 1_000_000).div_ceil(khz.max(1).into())
}
