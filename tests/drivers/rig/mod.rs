//! The modules and buses of the single cases.

mod basics;

pub use basics::*;

use embedded_graphics::geometry::Point;
use lcd_runtime::{
    Module,
    bus::{Gpio, ReadWrite},
    graphics::Rotation,
};
use lcd_sim::{Access, Options, Pin, Register, Signal, Simulator, Transfer};

lcd_macros::module!("specs/GREY-PAGES.toml");
lcd_macros::module!("specs/GREY-ROWS.toml");
lcd_macros::module!("specs/GREY-WINDOW.toml");
lcd_macros::module!("specs/ICONS-1602.toml");
lcd_macros::module!("specs/TALL-1601.toml");
lcd_macros::module!("specs/WIDE-24016.toml");

/// Includes the drivers that the build script wrote for these starting points.
macro_rules! starting_points {
    ($($name:literal),+) => { $(include!(concat!(env!("OUT_DIR"), "/common-", $name, ".rs"));)+ };
}

starting_points!("1601", "1604", "2004", "4004", "sh1106-i2c", "ssd1306", "ssd1306-i2c", "st7920");

pub fn sim<M: Module>() -> Simulator {
    sim_with::<M>(Options::default())
}

pub fn sim_with<M: Module>(options: Options) -> Simulator {
    Simulator::with(spec_of(M::PART), options.strict())
}

/// The writes since the last call.
pub fn writes(sim: &Simulator) -> Vec<Transfer> {
    sim.take_transfers().into_iter().filter(|transfer| transfer.access == Access::Write).collect()
}

/// The bytes written since the last call: those for the data register have bit 8 set.
pub fn written(sim: &Simulator) -> Vec<u16> {
    let marked =
        |write: Transfer| u16::from(write.byte) | u16::from(write.register == Register::Data) << 8;
    writes(sim).into_iter().map(marked).collect()
}

/// The nanoseconds between the writes since the last call.
pub fn gaps(sim: &Simulator) -> Vec<u64> {
    writes(sim).windows(2).map(|pair| pair[1].time_ns - pair[0].time_ns).collect()
}

/// The lit dots, row by row.
pub fn lit(sim: &Simulator) -> Vec<(usize, usize)> {
    let of_row =
        |(y, row): (usize, Vec<bool>)| (0..row.len()).filter(move |&x| row[x]).map(move |x| (x, y));
    sim.dots().into_iter().enumerate().flat_map(of_row).collect()
}

/// The dot of the glass, given row by row, on which a point of a turned picture lies.
pub fn dot_under<T>(
    glass: &mut [Vec<T>],
    rotation: Rotation,
    Point { x, y }: Point,
) -> Option<&mut T> {
    let (right, bottom) = (glass[0].len() as i32 - 1, glass.len() as i32 - 1);
    let (x, y) = match rotation {
        Rotation::Deg0 => (x, y),
        Rotation::Deg90 => (right - y, x),
        Rotation::Deg180 => (right - x, bottom - y),
        Rotation::Deg270 => (y, bottom - x),
    };
    glass.get_mut(usize::try_from(y).ok()?)?.get_mut(usize::try_from(x).ok()?)
}

pub type ReadableGpio<const N: usize> = Gpio<N, Pin, Pin, [Pin; N], ReadWrite<Pin>>;

pub fn readable4(sim: &Simulator) -> ReadableGpio<4> {
    sim.gpio4().read_write(sim.pin(Signal::Rw))
}

pub fn readable8(sim: &Simulator) -> ReadableGpio<8> {
    sim.gpio8().read_write(sim.pin(Signal::Rw))
}

pub fn readable8080(
    sim: &Simulator,
) -> lcd_runtime::bus::Gpio8080<Pin, Pin, [Pin; 8], lcd_runtime::bus::ReadStrobe<Pin>> {
    sim.gpio8080().read_strobe(sim.pin(Signal::Read))
}

pub fn selects(sim: &Simulator) -> [Pin; 2] {
    [0, 1].map(|chip| sim.pin(Signal::Select(chip)))
}

/// The timing under which a wait is no longer than the datasheet asks.
pub const EXACT: lcd_runtime::Timing = lcd_runtime::Timing::new().exact_delay();
