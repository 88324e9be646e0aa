//! Specs with their references followed, and what can be worked out from them.

#[cfg(feature = "serde")]
mod assumptions;
mod buses;
mod controller;
mod effects;
mod encoding;
mod evaluator;
mod execution;
mod geometry;
mod limits;
mod module;
mod outgrown;
mod part_number;
mod program;
mod ram;
mod rom;
mod sent;
mod settings;
mod supplies;

#[cfg(feature = "serde")]
pub use assumptions::Assumption;
pub use {
    controller::Controller,
    effects::Placement,
    encoding::{Decoded, Field, Piece},
    evaluator::Evaluator,
    geometry::{Fold, Segment},
    limits::{BusLimits, CycleLimits},
    module::Module,
    part_number::{PartField, PartNumber},
    rom::Rom,
    sent::Sent,
    settings::{Mode, RuleBreak, Settings},
};
pub(crate) use {encoding::MAX_OPERANDS, execution::ANY_INSTRUCTION};
