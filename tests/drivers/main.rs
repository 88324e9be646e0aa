//! The generated drivers on the simulator, case by case. What holds for every module is in `suite`.

mod board;
mod buffered_text;
mod buses;
mod bytes;
mod controls;
mod graphics;
mod other_crates;
mod power_up;
mod rig;
mod rules;
mod serial;
mod strobes;
mod text;
mod timing;
mod wide_instructions;
mod wrong_pictures;
