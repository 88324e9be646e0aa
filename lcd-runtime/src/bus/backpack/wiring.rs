use crate::checks::{Violation, violation::ensure};

/// Which output of a [`Backpack`](super::Backpack) goes to which pin of the display.
///
/// `RW` says whether R/W is wired, and `ENABLES` how many E lines are.
///
/// ```
/// use lcd_runtime::{bus::Wiring, checked};
/// let own = checked!(Wiring::plan(4, 5, [0, 1, 2, 3]).backlight(7).try_build());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wiring<const RW: bool = false, const ENABLES: usize = 1>(
    pub(crate) Masks,
    pub(crate) Light,
);

/// The outputs behind each pin, as bits of the expander's byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Masks {
    pub rs: u8,
    pub rw: u8,
    pub enables: [u8; 2],
    /// One byte for each of DB4 to DB7, from the lowest.
    data: u32,
}

/// The backlight's output, as a bit of the expander's byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Light {
    pub mask: u8,
    active_low: bool,
}

impl Wiring {
    /// Starts a wiring from the output numbers, 0 to 7, of RS, E and DB4 to DB7.
    pub const fn plan(rs: u8, enable: u8, data: [u8; 4]) -> WiringPlan {
        let [db4, db5, db6, db7] = data;
        let required = [rs, enable, db4, db5, db6, db7];
        WiringPlan { required, rw: None, second_enable: None, backlight: None, active_low: false }
    }
}

/// A [`Wiring`] that has not been checked yet.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct WiringPlan<const RW: bool = false, const ENABLES: usize = 1> {
    required: [u8; 6],
    rw: Option<u8>,
    second_enable: Option<u8>,
    backlight: Option<u8>,
    active_low: bool,
}

impl<const RW: bool, const ENABLES: usize> WiringPlan<RW, ENABLES> {
    /// The output for R/W.
    pub const fn rw(self, output: u8) -> WiringPlan<true, ENABLES> {
        Self { rw: Some(output), ..self }.retyped()
    }

    /// The output for the E pin of a second controller.
    pub const fn second_enable(self, output: u8) -> WiringPlan<RW, 2> {
        Self { second_enable: Some(output), ..self }.retyped()
    }

    /// The output that lights the backlight when high.
    pub const fn backlight(self, output: u8) -> Self {
        Self { backlight: Some(output), active_low: false, ..self }
    }

    /// The output that lights the backlight when low.
    pub const fn backlight_active_low(self, output: u8) -> Self {
        Self { backlight: Some(output), active_low: true, ..self }
    }

    /// Checks that each output exists and is used once.
    pub const fn try_build(self) -> Result<Wiring<RW, ENABLES>, Violation> {
        let [rs, enable, db4, db5, db6, db7] = self.required;
        let outputs = [
            Some(rs),
            Some(enable),
            Some(db4),
            Some(db5),
            Some(db6),
            Some(db7),
            self.rw,
            self.second_enable,
            self.backlight,
        ];
        let (mut used, mut outputs) = (0, outputs.as_slice());
        while let [output, later @ ..] = outputs {
            outputs = later;
            let Some(output) = *output else { continue };
            ensure!(
                output < 8,
                "wiring_output",
                [Text("there is no output "), Number, Text("; they are 0 to 7")],
                [output]
            );
            ensure!(
                used & 1u8 << output == 0,
                "wiring_distinct",
                [Text("output "), Number, Text(" is wired to two pins")],
                [output]
            );
            used |= 1 << output;
        }
        let masks = Masks {
            rs: 1 << rs,
            rw: mask(self.rw),
            enables: [1 << enable, mask(self.second_enable)],
            data: u32::from_le_bytes([1 << db4, 1 << db5, 1 << db6, 1 << db7]),
        };
        Ok(Wiring(masks, Light { mask: mask(self.backlight), active_low: self.active_low }))
    }

    const fn retyped<const R: bool, const E: usize>(self) -> WiringPlan<R, E> {
        let Self { required, rw, second_enable, backlight, active_low } = self;
        WiringPlan { required, rw, second_enable, backlight, active_low }
    }
}

const fn mask(output: Option<u8>) -> u8 {
    if let Some(output) = output { 1 << output } else { 0 }
}

impl Light {
    /// The output when the backlight is on or off.
    #[inline]
    pub fn level(self, on: bool) -> u8 {
        if on != self.active_low { self.mask } else { 0 }
    }
}

impl Masks {
    /// The outputs that put the high half of `byte` on DB4 to DB7.
    #[inline(never)]
    pub fn spread(&self, byte: u8) -> u8 {
        let (mut outputs, mut bits, mut masks) = (0, byte >> 4, self.data);
        while bits != 0 {
            (outputs, bits, masks) = (outputs | ((bits & 1) * masks as u8), bits >> 1, masks >> 8);
        }
        outputs
    }

    /// The nibble on DB4 to DB7.
    pub fn gather(&self, outputs: u8) -> u8 {
        self.data
            .to_be_bytes()
            .iter()
            .fold(0, |nibble, mask| nibble << 1 | u8::from(outputs & mask != 0))
    }
}
