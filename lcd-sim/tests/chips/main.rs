//! The larger and the grey controllers, against their datasheets' bytes and other drivers'.

mod grey;
#[allow(dead_code)]
#[path = "../sim/mcu.rs"]
mod mcu;
mod monochrome;
mod other_drivers;
#[allow(dead_code)]
#[path = "../sim/wire.rs"]
mod wire;

use lcd_sim::{BusKind, Options};
use wire::Wire;

/// A starting point on SPI. `keys` end its spec.
fn on_spi(name: &str, keys: &str) -> Wire {
    Wire::new(wire::common(name, keys), BusKind::Spi, Options::default())
}

impl Wire {
    /// Sends a listing in hexadecimal. Bytes go to the instruction register, but those between a
    /// colon and the next comma to the data register.
    fn play(&self, listing: &str) {
        let bytes = |text: &str| -> Vec<u8> {
            text.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
        };
        for instruction in listing.split(',') {
            let (commands, data) = instruction.split_once(':').unwrap_or((instruction, ""));
            self.commands(&bytes(commands));
            self.data(&bytes(data));
        }
    }

    /// The levels of some dots of a row.
    fn across<const N: usize>(&self, left: u16, y: u16) -> [u8; N] {
        std::array::from_fn(|x| self.level(left + x as u16, y))
    }

    /// The levels of some dots of a column.
    fn down<const N: usize>(&self, x: u16, top: u16) -> [u8; N] {
        std::array::from_fn(|y| self.level(x, top + y as u16))
    }
}
