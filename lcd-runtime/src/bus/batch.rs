//! The bytes that wait for an expander's next transaction.
//!
//! Not a `heapless::Vec`: this is the only queue without features, and that crate would be a third
//! of the default build's time.

/// Twelve characters a transaction, for little RAM and few addresses.
pub(crate) const CAPACITY: usize = 48;

#[derive(Debug)]
pub(crate) struct Batch {
    bytes: [u8; CAPACITY],
    length: usize,
}

impl Batch {
    pub(crate) const EMPTY: Self = Self { bytes: [0; CAPACITY], length: 0 };

    /// Returns false if there is no room.
    pub(crate) fn try_push(&mut self, byte: u8) -> bool {
        let Some(free) = self.bytes.get_mut(self.length) else { return false };
        *free = byte;
        self.length += 1;
        true
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        self.bytes.get(..self.length).unwrap_or_default()
    }

    pub(crate) fn clear(&mut self) {
        self.length = 0;
    }
}
