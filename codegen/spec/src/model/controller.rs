use super::*;
use crate::values::{Frequency, Time};
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A controller chip.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(extend("x-required" = ["format", "name", "summary", "source", "bus", "instructions", "execution", "sequences", "timing"]))]
#[non_exhaustive]
pub struct ControllerSpec {
    /// The version of the spec format: 1.
    pub format: u32,
    /// The spec this one starts from: a catalogue name, or a path ending in `.toml`.
    pub extends: Option<String>,
    /// Dotted keys of the extended spec to leave out.
    pub remove: Vec<String>,
    /// The document that the figures come from.
    pub source: String,
    /// The chip's name.
    pub name: String,
    /// One sentence on what it is.
    pub summary: String,
    /// The simulator's model of its memory. Without one, only timing and instructions are simulated.
    pub simulator: Option<SimulatorModel>,
    /// The oscillator. Execution times hold at `typ`, and drivers wait as for `min`.
    pub clock: Option<Figure<Frequency>>,
    /// The interface to the MCU.
    pub bus: BusSpec,
    /// The busy flag.
    pub status: Option<Status>,
    /// Waits around power-on and reset.
    pub startup: Startup,
    /// The values that instructions carry.
    pub params: IndexMap<String, Param>,
    /// The instruction set.
    pub instructions: IndexMap<String, Instruction>,
    /// The execution time (max) of each instruction.
    pub execution: IndexMap<String, Figure<Time>>,
    /// What must hold between parameters and the panel.
    pub rules: IndexMap<String, Rule>,
    /// How display memory is written and read.
    pub memory: Option<Memory>,
    /// How characters lie in memory.
    pub text: Option<TextLayout>,
    /// How dots lie in memory.
    pub graphics: Option<GraphicsLayout>,
    /// Lists of steps: `init`, those that drivers call by name, and helpers for `run`.
    pub sequences: IndexMap<String, Vec<Step>>,
    /// Bus timing.
    pub timing: Timing,
    /// Things that a user should know.
    pub notes: Vec<String>,
    /// Dotted keys that no datasheet backs, each with the reason for its value.
    pub assumed: IndexMap<String, String>,
    /// Mistakes in the datasheet.
    pub errata: IndexMap<String, Erratum>,
}

/// A behaviour that the simulator knows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SimulatorModel {
    /// The HD44780 and compatibles.
    #[default]
    Hd44780,
    /// The WS0010 OLED controller.
    Ws0010,
    /// The LC7981 and HD61830.
    Lc7981,
    /// The NT7108 and KS0108.
    Nt7108,
}

/// The interface to the MCU.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(extend("x-required" = ["kind", "widths", "rs_high"]))]
#[non_exhaustive]
pub struct BusSpec {
    /// The protocol.
    pub kind: BusKind,
    /// The data widths it accepts: 4, 8 or both.
    pub widths: Vec<u8>,
    /// The register that RS selects when high.
    pub rs_high: Register,
}

/// A bus protocol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum BusKind {
    /// RS, R/W and an E strobe whose falling edge latches.
    #[default]
    #[serde(rename = "6800")]
    Motorola,
}

/// The busy flag.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(extend("x-required" = ["read", "busy"]))]
#[non_exhaustive]
pub struct Status {
    /// The instruction that reads it.
    pub read: String,
    /// The one-bit parameter that is 1 while busy.
    pub busy: String,
    /// The wait (min) between an instruction and the first look at the flag.
    pub guard: Option<Figure<Time>>,
    /// How long (max) the address lags behind the flag, at the typical clock.
    pub address_update: Option<Figure<Time>>,
}

/// Waits around power-on and reset.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Startup {
    /// From power to the first instruction (min).
    pub power_on: Option<Figure<Time>>,
    /// The reset pulse (min).
    pub reset_pulse: Option<Figure<Time>>,
    /// From the end of a reset to the first instruction (min).
    pub reset_recovery: Option<Figure<Time>>,
}
