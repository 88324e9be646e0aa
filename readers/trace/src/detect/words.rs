//! Whether the words of an SPI bus are those of the controller, and where they begin.

use super::bulk;
use crate::{
    bus::line,
    capture::Change,
    route::Route,
    serial::{
        CLOCK,
        spi::{Decoder, Symbol},
    },
};
use lcd_sim::{Module, Signal};
use lcd_spec::model::BusKind;

pub fn align(module: &Module, opening: &[Change], route: &mut Route) {
    let bus = route.wiring.bus;
    let format = bus.format(module, route.wiring.recorded());
    if !route.from_power_on {
        route.stray_bits = format.stray_bits(opening, line(Signal::Rs));
    }
    let own = module.controller.bus(bus.kind);
    let opens_rightly = |word: u16| {
        bus.kind != BusKind::StartByte
            || [own.instruction_byte, own.data_byte].contains(&Some(word as u8))
    };
    let mut decoder = Decoder::new(format, route.stray_bits);
    let (mut first, mut sound, mut broken) = (None, 0, 0);
    // Padding to whole bytes is no proof against a bus that the connector offers.
    let may_pad = format.word_bits > 8 && bus.is_offered(module);
    let traffic = if route.stray_bits == 0 { bulk::of(opening, CLOCK) } else { opening };
    for symbol in traffic.iter().flat_map(|&change| decoder.take(change)) {
        match symbol {
            Symbol::Begin => first = None,
            Symbol::Word { word, .. } => _ = first.get_or_insert(word),
            Symbol::End { stray_bits: 0 } if first.is_none() => {}
            Symbol::End { stray_bits }
                if first.is_some_and(opens_rightly) && (stray_bits == 0 || may_pad) =>
            {
                sound += 1
            }
            Symbol::End { .. } => broken += 1,
        }
    }
    route.is_confirmed = match sound + broken {
        0 => bus.is_offered(module) || bus.kind == BusKind::Spi,
        _ => sound > 4 * broken,
    };
}
