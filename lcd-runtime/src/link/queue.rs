//! The orders of an async driver, between the functions that decide and the next await.

pub(crate) mod blocking {
    /// A blocking link carries out each order at once.
    #[derive(Default)]
    pub(crate) struct Queue;

    impl Queue {
        #[inline(always)]
        pub fn note_failure(&mut self) {}
    }
}

#[cfg(feature = "async")]
pub(crate) mod asynch {
    use crate::{
        bus::Bus,
        facts::{Brief, Context, Controller, Module, Sequence},
        link::{
            batch::{Batch, Cutter, Kind, Verb},
            extras::Options,
            orders::{Chore, Settling},
            wire::{self, Pin, Wire},
        },
    };
    use arrayvec::ArrayVec;

    /// The most orders that a recovery gives, or one turn of a loop, or the end of a call.
    const MOST_AT_ONCE: usize = 8;

    #[derive(Clone, Copy)]
    #[cfg_attr(not(target_pointer_width = "16"), repr(align(4)))]
    pub(crate) enum Order {
        Settle(Settling),
        Chore(Chore),
        /// The column, the line and the width for the next sequence. Apart, they keep every order
        /// short, and an async driver is moved several times as it starts.
        Place([u16; 3]),
        Run {
            sequence: Sequence,
            small: u8,
            address: u16,
        },
        RunOnAll {
            sequence: Sequence,
            small: u8,
            address: u16,
            caret_chip: u8,
            count: u8,
        },
        Store {
            len: u8,
            bytes: [u8; 5],
        },
        Copies {
            byte: u8,
            count: u16,
            is_large: bool,
        },
    }

    #[derive(Default)]
    #[repr(C)]
    pub(crate) struct Queue {
        /// Whether a call has ended in an error since the bus last worked.
        pub has_failed: bool,
        /// Whether an order was lost for want of room.
        pub has_overflowed: bool,
        /// How many orders have been carried out.
        done: u8,
        place: [u16; 3],
        orders: ArrayVec<Order, { 2 * MOST_AT_ONCE }>,
    }

    impl Queue {
        #[inline(always)]
        pub fn note_failure(&mut self) {
            self.has_failed = true;
        }

        #[inline(always)]
        pub fn clear(&mut self) {
            self.orders.clear();
            (self.done, self.has_overflowed) = (0, false);
        }

        /// Whether another turn of a loop might not fit.
        #[inline(always)]
        pub fn is_crowded(&self) -> bool {
            self.orders.len() > MOST_AT_ONCE
        }

        #[inline(never)]
        pub fn push(&mut self, order: Order) {
            self.has_overflowed |= self.orders.try_push(order).is_err();
        }

        #[inline(never)]
        pub fn push_run(&mut self, sequence: Sequence, small: u8, address: u16) {
            self.push(Order::Run { sequence, small, address });
        }

        #[inline(never)]
        pub fn push_byte(&mut self, byte: u8) {
            if let Some(Order::Store { len, bytes }) = self.orders.last_mut() {
                if let Some(free) = bytes.get_mut(usize::from(*len)) {
                    (*free, *len) = (byte, *len + 1);
                    return;
                }
            }
            self.push(Order::Store { len: 1, bytes: [byte, 0, 0, 0, 0] });
        }

        /// Fills `batch` with the next action. It stays empty once every order is carried out.
        #[inline(never)]
        pub(in crate::link) fn next<M: Module, B: Bus, X: Options>(
            &mut self,
            batch: &mut Batch,
            context: &Context<M::Controller>,
            extras: &X,
        ) {
            batch.clear();
            while let Some(order) = self.orders.get_mut(usize::from(self.done)) {
                if !take::<M, B, X>(order, &mut self.place, batch, context, extras) {
                    return;
                }
                self.done += 1;
            }
            if batch.bytes.is_empty() {
                self.clear();
            }
        }
    }

    /// Adds what fits of an order to a batch, and tells whether that was the rest of it.
    #[inline]
    fn take<M: Module, B: Bus, X: Options>(
        order: &mut Order,
        place: &mut [u16; 3],
        batch: &mut Batch,
        context: &Context<M::Controller>,
        extras: &X,
    ) -> bool {
        // Only an instruction clears a character module.
        let has_copies =
            M::Controller::has(Sequence::SeekDots) || !M::Controller::has(Sequence::Clear);
        loop {
            let is_taken = batch.take_from(extras, |wire: &mut Cutter<M, B, X>| {
                _ = match &mut *order {
                    Order::Settle(settling) => wire::settle(wire, *settling),
                    Order::Chore(chore) => wire::chore(wire, *chore),
                    Order::Place(given) => {
                        *place = *given;
                        Ok(())
                    }
                    Order::RunOnAll { sequence, small, address, caret_chip, .. }
                        if M::LAYOUT.chips > 1 =>
                    {
                        let brief = Brief::new(*sequence, *small, *address, *place);
                        (0..M::LAYOUT.chips).try_for_each(|chip| {
                            wire.set(Pin::Select(chip))?;
                            wire.run_brief(
                                context,
                                &if chip == *caret_chip { brief } else { brief.without_cursor() },
                            );
                            Ok(())
                        })
                    }
                    Order::Run { sequence, small, address }
                    | Order::RunOnAll { sequence, small, address, .. } => {
                        wire.run_brief(context, &Brief::new(*sequence, *small, *address, *place));
                        Ok(())
                    }
                    Order::Store { len, bytes } => bytes
                        .iter()
                        .take(usize::from(*len))
                        .try_for_each(|&byte| wire::store(wire, byte)),
                    Order::Copies { .. } if !has_copies => Ok(()),
                    Order::Copies { byte, is_large, .. } => match wire::storing(wire) {
                        Some((register, gap, poll)) if M::PANEL.is_large() && *is_large => {
                            wire.take(Kind::new(Verb::Fill, register, poll), *byte, gap)
                        }
                        _ => wire::store(wire, *byte),
                    },
                }
            });
            match order {
                _ if !is_taken => return false,
                Order::RunOnAll { address, count: left @ 2.., .. } => {
                    (*address, *left) = (*address + 1, *left - 1);
                }
                Order::Copies { count: left @ 2.., .. } if has_copies => *left -= 1,
                _ => return true,
            }
        }
    }
}
