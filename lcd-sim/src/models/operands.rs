//! An opcode and the operands that follow it.

/// Collects the bytes of one instruction with up to `N` operands.
#[derive(Clone, Copy, Debug)]
pub struct Operands<const N: usize = 7> {
    opcode: u8,
    operands: [u8; N],
    len: usize,
    wanted: usize,
}

impl<const N: usize> Default for Operands<N> {
    fn default() -> Self {
        Self { opcode: 0, operands: [0; N], len: 0, wanted: 0 }
    }
}

impl<const N: usize> Operands<N> {
    /// Takes a byte. Once the instruction is whole, gives its opcode and its operands, padded with
    /// zeros. `count` tells how many an opcode has.
    pub fn take(&mut self, byte: u8, count: impl FnOnce(u8) -> usize) -> Option<(u8, [u8; N])> {
        match self.len {
            0 => (self.opcode, self.wanted) = (byte, count(byte)),
            len => self.operands[len - 1] = byte,
        }
        self.len += 1;
        (self.len > self.wanted).then(|| {
            let Self { opcode, operands, .. } = std::mem::take(self);
            (opcode, operands)
        })
    }

    pub fn are_due(&self) -> bool {
        self.len > 0
    }
}
