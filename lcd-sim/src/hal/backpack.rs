use crate::{
    Signal,
    lines::{self, Lines},
};

/// Which output of an 8-bit expander goes to which pin of the display.
///
/// Each method panics if a bit is above 7 or already in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Backpack {
    /// The line on each bit, if any.
    pub(crate) lines: [Lines; 8],
    /// The backlight's bit, and the level that lights it.
    pub(crate) backlight: Option<(u8, bool)>,
    /// The bits that something on the board pulls low.
    pub(crate) loaded: u8,
}

impl Backpack {
    /// The bits for RS, E and DB4 to DB7. R/W is tied low.
    #[track_caller]
    pub fn new(rs: u8, e: u8, data: [u8; 4]) -> Self {
        let unwired = Self { lines: [0; 8], backlight: None, loaded: 0 };
        let mut backpack = unwired.wire(rs, Signal::Rs).wire(e, Signal::Enable(0));
        for (bit, index) in data.into_iter().zip(4..) {
            backpack = backpack.wire(bit, Signal::Data(index));
        }
        backpack
    }

    /// The bit for R/W.
    #[track_caller]
    pub fn rw(self, bit: u8) -> Self {
        self.wire(bit, Signal::Rw)
    }

    /// The bit for the second controller's E.
    #[track_caller]
    pub fn second_enable(self, bit: u8) -> Self {
        self.wire(bit, Signal::Enable(1))
    }

    /// The bit that lights the backlight when high.
    #[track_caller]
    pub fn backlight(self, bit: u8) -> Self {
        Self { backlight: Some((bit, true)), ..self.wire(bit, Signal::Anode) }
    }

    /// The same through the base of an NPN transistor, as on the most common backpack. A PCF8574
    /// then reads the bit as low.
    #[track_caller]
    pub fn backlight_through_npn(self, bit: u8) -> Self {
        let wired = self.backlight(bit);
        Self { loaded: 1 << bit, ..wired }
    }

    /// The bit that lights the backlight when low.
    #[track_caller]
    pub fn backlight_active_low(self, bit: u8) -> Self {
        Self { backlight: Some((bit, false)), ..self.wire(bit, Signal::Cathode) }
    }

    #[track_caller]
    fn wire(mut self, bit: u8, signal: Signal) -> Self {
        let is_free = self.lines.get(usize::from(bit)) == Some(&0)
            && self.backlight.is_none_or(|(taken, _)| taken != bit);
        assert!(is_free, "expander bit {bit} for {signal} is above 7 or already in use");
        self.lines[usize::from(bit)] = lines::line(signal);
        self
    }
}
