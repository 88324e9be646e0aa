//! The generated drivers on the simulator, case by case. What holds for every module is in `suite`.

mod board;
mod buffered_text;
mod buses;
mod bytes;
mod characters;
mod controls;
mod graphics;
mod grey;
mod other_crates;
mod power_up;
mod quick_paths;
mod rig;
mod rules;
mod serial;
mod strobes;
mod text;
mod timing;
mod wide_instructions;
mod wrong_pictures;
