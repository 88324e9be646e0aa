//! The buses that the general specification names.

use crate::{
    entries::{Entries, Entry},
    text::Line,
};
use lcd_spec::model::{BusKind, RsIn, Strobes, Wires};

pub(super) fn read(lines: &[Line], found: &mut Entries) {
    for line in lines {
        let Some(stated) = pattern!(r"^\W*(?:m[pc]u )?interface[\s:]+(\S.*)").captures(&line.text)
        else {
            continue;
        };
        let named = buses(&stated[1]);
        let other =
            pattern!(r"\b(?:uart|rs-?232|rs-?485|usb|can|mipi|lvds|rgb|hdmi)\b").find(&stated[1]);
        if let (Some(other), []) = (other, &named[..]) {
            let why =
                format!("{} names the bus {}, which is not supported", line.place, other.as_str());
            found.set("buses", Entry::List(vec![Entry::Disputed(why)]));
        } else if named.is_empty() {
            continue;
        }
        found.buses = named;
        found.note_used(line.place);
    }
}

/// The protocols that some words can mean. Each of the three serial ones is sold as SPI.
pub(crate) fn buses(words: &str) -> Vec<BusKind> {
    let (three, four) = (pattern!(r"3[ -]?(?:wire|line)"), pattern!(r"4[ -]?(?:wire|line)"));
    let is_spi = pattern!(r"spi|serial").is_match(words);
    let is_named = |kind: &BusKind| match kind.wires() {
        Wires::Parallel(Strobes::Enable) => pattern!(r"\b68|parallel").is_match(words),
        Wires::Parallel(Strobes::WriteAndRead) => pattern!(r"\b80|parallel").is_match(words),
        Wires::Spi(RsIn::Pin) => is_spi && (four.is_match(words) || !three.is_match(words)),
        Wires::Spi(RsIn::Bit) => is_spi && (three.is_match(words) || !four.is_match(words)),
        Wires::Spi(RsIn::StartByte) => is_spi,
        Wires::I2c => pattern!(r"i ?2 ?c|iic|\bi c\b").is_match(words),
    };
    BusKind::ALL.iter().copied().filter(is_named).collect()
}
