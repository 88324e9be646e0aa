//! Specs with their references followed, and what can be worked out from them.

mod assumptions;
mod controller;
mod geometry;
mod limits;
mod module;
mod part_number;
mod rom;
mod settings;

pub use {
    assumptions::Assumption,
    controller::{Controller, Decoded, Field},
    geometry::Segment,
    limits::{BusLimits, CycleLimits},
    module::Module,
    part_number::{PartField, PartNumber},
    rom::Rom,
    settings::{Mode, RuleBreak, Settings},
};
