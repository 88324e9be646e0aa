//! The logic lines of the connector, as the bits of one word.

use lcd_spec::{
    Module,
    model::{Active, BusKind, Signal},
};

/// A set of lines, or the level of each.
pub type Lines = u32;

/// DB0 to DB7.
pub const DATA: Lines = 0xFF;
/// DB4 to DB7.
pub const UPPER_DATA: Lines = 0xF0;
/// Register select.
pub const RS: Lines = 1 << 8;
/// High for a read.
pub const RW: Lines = 1 << 9;
/// The E of each controller.
pub const ENABLES: Lines = 0b11 << 10 | THIRD_ENABLE;
const THIRD_ENABLE: Lines = 1 << 23;
/// The reset pin.
pub const RESET: Lines = 1 << 16;
/// The pin that blanks the panel.
pub const DISPLAY_OFF: Lines = 1 << 17;
/// The write strobe of the 8080 bus, which acts when low.
pub const WR: Lines = 1 << 18;
/// The read strobe of the 8080 bus, which acts when low.
pub const RD: Lines = 1 << 19;
/// The clock of SPI or I²C. The serial lines appear only in waveforms.
pub const SERIAL_CLOCK: Lines = 1 << 20;
/// MOSI or SDA.
pub const SERIAL_DATA: Lines = 1 << 21;
/// The select of an SPI device.
pub const SERIAL_SELECT: Lines = 1 << 22;

/// The line that carries a signal; none for a supply or the like.
pub fn line(signal: Signal) -> Lines {
    match signal {
        Signal::Data(bit @ 0..8) => 1 << bit,
        Signal::Rs => RS,
        Signal::Rw => RW,
        Signal::Enable(index @ 0..2) => 1 << (10 + index),
        Signal::Enable(2) => THIRD_ENABLE,
        Signal::Select(index @ 0..4) => 1 << (12 + index),
        Signal::Reset => RESET,
        Signal::DisplayOff => DISPLAY_OFF,
        Signal::Write => WR,
        Signal::Read => RD,
        _ => 0,
    }
}

/// The lines that act when low.
pub fn active_low(module: &Module) -> Lines {
    let inverted = module
        .pins
        .iter()
        .filter(|pin| pin.signal.has_polarity() && pin.details.active != Some(Active::High));
    inverted.fold(0, |lines, pin| lines | line(pin.signal))
}

/// The levels when nothing drives: data pulled up, and each control line tied so that the display works.
pub fn resting(module: &Module) -> Lines {
    let only_select = match module.selects()[..] {
        [only] => line(only.signal),
        _ => 0,
    };
    let strobes = if module.controller.bus_kinds().contains(&BusKind::Intel) { WR | RD } else { 0 };
    DATA | strobes | (active_low(module) ^ only_select)
}

/// The signals of a bus, apart from the selects and the reset that all buses share.
pub fn signals_of(bus: BusKind) -> Vec<Signal> {
    use Signal::*;
    let is_line = |pin: &Signal| !matches!(pin, Clock | SerialData | Select(_));
    let data = (0..8).map(Data).filter(|_| bus.is_parallel());
    bus.info().pins.iter().copied().filter(is_line).chain(data).collect()
}

/// What the MCU does to a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drive {
    Low,
    High,
    /// High through a resistor, which the display may overrule.
    PulledUp,
    Released,
}

/// What the MCU does to every line.
#[derive(Clone, Copy, Debug, Default)]
pub struct Drives {
    /// The lines with an output driver on them.
    pub driven: Lines,
    /// The lines that do not rest.
    held: Lines,
    high: Lines,
}

impl Drives {
    pub fn set(&mut self, lines: Lines, drive: Drive) {
        let put =
            |set: &mut Lines, member| *set = if member { *set | lines } else { *set & !lines };
        put(&mut self.driven, matches!(drive, Drive::Low | Drive::High));
        put(&mut self.held, drive != Drive::Released);
        put(&mut self.high, matches!(drive, Drive::High | Drive::PulledUp));
    }

    pub fn levels(&self, resting: Lines) -> Lines {
        self.high | (resting & !self.held)
    }
}
