//! Takes the steps of a call to the bus. The blocking and the async player offer the same places to
//! wait: `make_room` after each turn of a loop, `catch_up` before anything counts as arrived,
//! `store_run` and `end`.

#[cfg(feature = "async")]
pub(crate) mod asynch;
pub(crate) mod blocking;
#[cfg(feature = "async")]
mod long_calls;
#[cfg(feature = "async")]
mod recording;
