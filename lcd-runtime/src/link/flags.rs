//! What a driver notes as yes or no, in two bytes.

/// One thing that a driver notes.
#[derive(Clone, Copy)]
pub(crate) enum Flag {
    Blink,
    Cursor,
    On,
    /// Memory may differ from what a buffer believes.
    Stale,
    /// The chosen chip has the write instruction selected, or its burst open.
    Streaming,
    /// Firmware has sent an instruction of its own since the last access to the dots.
    OwesReclaim,
    /// The panel's own supply is known to be on.
    PanelSupplied,
    /// Firmware may cut all supplies, from `power_off` until the display has woken.
    MayBeCut,
    /// A call is under way. It stays so if that call fails or is dropped.
    Busy,
    /// The display may have been without power since the bus last worked.
    Failed,
    /// The call under way will fail once it has ended in good order, since autoscroll cannot go on.
    Stuck,
    /// The same, since a write would erase a neighbour that is not known.
    UnknownNeighbour,
}

#[derive(Clone, Copy)]
pub(crate) struct Flags(u8, u8);

impl Flags {
    pub const NONE: Self = Self(0, 0);

    #[inline]
    pub fn has(&self, flag: Flag) -> bool {
        (if (flag as u8) < 8 { self.0 } else { self.1 }) & 1 << (flag as u8 % 8) != 0
    }

    /// Returns what it was.
    #[inline(always)]
    pub fn set(&mut self, flag: Flag, value: bool) -> bool {
        let (before, place) = (self.has(flag), flag as u8 % 8);
        let byte = if (flag as u8) < 8 { &mut self.0 } else { &mut self.1 };
        *byte = *byte & !(1 << place) | u8::from(value) << place;
        before
    }
}
