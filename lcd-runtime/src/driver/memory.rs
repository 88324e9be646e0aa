//! Filling, reading and updating display memory.

use super::{DelayNs, Error, Link, Module, Options, Outcome, Transport, chips::Chips};
use crate::{
    Controller,
    memory::{Frame, Map, Place},
    sequence::{Call, Sequence},
};

impl<M: Module, B: Transport, D: DelayNs, X: Options> Chips<M, B, D, X> {
    /// The widest run of unchanged bytes that is cheaper to write again than to seek past.
    fn widest_bridge(&self, map: impl Map) -> u16 {
        let seek = self.context.cost::<M>(map.seek(0), B::WIDTH);
        match (
            M::Controller::MEMORY.write.select(),
            Link::<M, B, D, X>::timing(&self.link.extras).reselect,
        ) {
            (Some(_), true) => seek.saturating_sub(1) / 2,
            (Some(_), false) => seek,
            (None, _) => seek.saturating_sub(1),
        }
    }

    io_fns!(
        pub async fn put(&mut self, map: impl Map, place: Place, byte: u8) -> Outcome<B> {
            io!(self.point_at(map, place))?;
            self.set_head(place.chip, map.after(place.address));
            io!(self.stream(&[byte]))
        }

        /// Fills each chip's addresses below `end`, or those of them that the panel shows.
        pub async fn fill(&mut self, map: impl Map, end: Option<u16>, byte: u8) -> Outcome<B> {
            for chip in 0..M::LAYOUT.chips {
                let places = (0..end.unwrap_or(map.end())).map(|address| Place { chip, address });
                for place in places.filter(|place| end.is_some() || map.offset(*place).is_some()) {
                    io!(self.put(map, place, byte))?;
                }
            }
            Ok(())
        }

        pub async fn write_glyph(&mut self, address: u16, rows: &[u8]) -> Outcome<B> {
            self.forget_heads();
            for chip in 0..M::LAYOUT.chips {
                io!(self.run(chip, Call::at(Sequence::SeekGlyph, address)))?;
                io!(self.stream(rows))?;
            }
            Ok(())
        }

        /// Reads consecutive bytes from where `seek` points a chip.
        pub async fn read(&mut self, chip: u8, seek: Call, bytes: &mut [u8]) -> Outcome<B> {
            let read = M::Controller::MEMORY.read.ok_or(Error::Unsupported)?;
            self.set_head(chip, None);
            io!(self.run(chip, seek))?;
            for _ in 0..M::Controller::MEMORY.dummy_reads {
                io!(self.link.query(read))?;
            }
            for byte in bytes {
                *byte = io!(self.link.query(read))?;
            }
            Ok(())
        }

        /// Sends the bytes of a frame that have changed. A visible cursor goes to `caret` next.
        pub async fn update<const N: usize>(
            &mut self,
            frame: &mut Frame<N>,
            map: impl Map,
            caret: Option<Place>,
        ) -> Outcome<B> {
            let bridge = self.widest_bridge(map);
            for chip in 0..M::LAYOUT.chips {
                let finish = caret.filter(|caret| caret.chip == chip).map(|caret| caret.address);
                for address in frame.order(map, chip, self.head(chip), finish) {
                    if !frame.is_dirty(map, Place { chip, address }) {
                        continue;
                    }
                    let leads_on = |at: u16| {
                        map.after(at) == Some(at + 1)
                            && map.offset(Place { chip, address: at }).is_some()
                    };
                    let is_near = |head: &u16| {
                        address.checked_sub(*head).is_some_and(|gap| gap <= bridge)
                            && (*head..address).all(leads_on)
                    };
                    for address in self.head(chip).filter(is_near).unwrap_or(address)..address + 1 {
                        let place = Place { chip, address };
                        io!(self.put(map, place, frame.take(map, place)))?;
                    }
                }
            }
            Ok(())
        }
    );
}
