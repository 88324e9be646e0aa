//! The simulator against literal bytes and figures from the datasheets, without any driver.

mod expanders;
mod faults;
mod generic;
mod geometry;
mod hd44780;
mod lc7981;
mod mcu;
mod nt7108;
mod recovery;
mod timing;
mod views;
mod ws0010;
