//! The generated drivers on the simulator.

mod board;
mod buffered_text;
mod buses;
mod bytes;
mod faults;
mod graphics;
mod random_graphics;
mod random_text;
mod rig;
mod rules;
mod text;
mod timing;
