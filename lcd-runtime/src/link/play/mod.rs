//! Carries out orders. Blocking and async code give [`Chips`](super::Chips) the same four places to wait:
//! `make_room` after each turn of a loop, `catch_up` before a read, `store_run` and `end`.

#[cfg(feature = "async")]
mod asynch;
mod blocking;
