//! The generated drivers on the simulator, case by case. What holds for every module is in `suite`.

mod board;
mod buffered_text;
mod buses;
mod bytes;
mod characters;
mod controls;
mod cursor;
mod graphics;
mod grey;
mod lost_power;
mod noise;
mod other_crates;
mod power_up;
mod quick_paths;
mod regular_errors;
mod rig;
mod rules;
mod second_sources;
mod serial;
mod slices;
mod strobes;
mod text;
mod timing;
mod wide_instructions;
mod wrong_pictures;
