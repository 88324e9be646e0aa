/// Bytes that are filled from their highest bit down.
#[derive(Default)]
pub(super) struct Bits {
    pub bytes: Vec<u8>,
    len: usize,
}

impl Bits {
    /// Appends the lowest `count` bits of a value.
    pub fn push(&mut self, value: u8, count: u8) {
        for bit in (0..count).rev() {
            self.bytes.resize(self.len / 8 + 1, 0);
            self.bytes[self.len / 8] |= (value >> bit & 1) << (7 - self.len % 8);
            self.len += 1;
        }
    }
}
