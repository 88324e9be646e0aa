//! What the name of a channel tells.

use crate::{bus::SELECT, capture::Channel};
use lcd_sim::Signal;

/// Names that analysers, boards and the 74HC595 use, beyond those of displays' datasheets.
const SERIAL_NAMES: [(&str, Signal); 3] = [
    ("CLOCK SHCP SRCLK", Signal::Clock),
    ("DATA COPI PICO SER DS", Signal::SerialData),
    ("SS NSS SSEL CSB LATCH LAT STCP RCLK", SELECT),
];

/// The signal that a whole name stands for.
pub fn signal(name: &str) -> Option<Signal> {
    let plain: String = name.to_uppercase().chars().filter(|it| it.is_alphanumeric()).collect();
    let serial = SERIAL_NAMES.iter().find(|(names, _)| names.split(' ').any(|it| it == plain));
    let own = || Signal::parse(&name.to_uppercase().replace("DATA", "DB"));
    serial.map(|found| found.1).or_else(|| Some(own()?.0))
}

/// How clearly a name means a pin of the display.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Clarity {
    /// As in `uart_en`.
    LastWord,
    /// As in `D4`, which is also what analysers call their fifth probe.
    Bare,
    Whole,
    /// As in `LCD_D4`.
    OfDisplay,
}

/// The pin that a name such as `rs`, `LCD_D4`, `data7` or `R/W` stands for.
pub fn guess(name: &str) -> Option<(Signal, Clarity)> {
    let name = name.to_uppercase();
    let own = ["LCD", "OLED"].iter().find_map(|prefix| name.strip_prefix(prefix));
    let plain = own.unwrap_or(&name);
    let last_word = plain.rsplit(['_', ' ', '.', '-']).next().unwrap_or(plain);
    let clarity = match (signal(plain), plain.as_bytes()) {
        _ if own.is_some() => Clarity::OfDisplay,
        (Some(_), [b'D', b'0'..=b'9']) => Clarity::Bare,
        (Some(_), _) => Clarity::Whole,
        (None, _) => Clarity::LastWord,
    };
    Some((signal(plain).or_else(|| signal(last_word))?, clarity))
}

/// Whether a name for a clock or a data line is one of I²C's.
pub fn is_of_i2c(name: &str) -> bool {
    ["SCL", "SDA"].iter().any(|ending| name.to_uppercase().ends_with(ending))
}

fn fold(name: &str) -> String {
    name.to_lowercase().replace(' ', "_").replace(['[', ']'], "")
}

/// Whether `--map` means this channel, with or without its scopes.
pub fn is_called(channel: &Channel, wanted: &str) -> bool {
    let wanted = fold(wanted);
    fold(&channel.name) == wanted || fold(&channel.path()) == wanted
}

/// Whether a channel of this name may be needed.
pub fn matters(name: &str, map: &[(Signal, String)]) -> bool {
    guess(name).is_some() || map.iter().any(|given| fold(&given.1).ends_with(&fold(name)))
}

pub fn listed(channels: &[Channel]) -> String {
    const SHOWN: usize = 32;
    let names: Vec<_> =
        channels.iter().take(SHOWN).map(|it| it.name.escape_debug().to_string()).collect();
    match channels.len() {
        0 => "no channels".into(),
        1..=SHOWN => names.join(", "),
        count => format!("{} and {} more", names.join(", "), count - SHOWN),
    }
}
