use lcd_spec::Module;

/// The conditions that a display runs under: by default its slowest clock and its typical supply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Options {
    clock_khz: Option<u32>,
    supply_mv: Option<u32>,
    clear_us: Option<u32>,
    pub(crate) detached: bool,
}

impl Options {
    /// The controller's oscillator. It has no effect if the spec states no clock.
    pub fn clock_khz(self, khz: u32) -> Self {
        Self { clock_khz: Some(khz), ..self }
    }

    /// The logic supply. A low one brings the datasheet's slower bus timing.
    pub fn supply_mv(self, mv: u32) -> Self {
        Self { supply_mv: Some(mv), ..self }
    }

    /// A clone whose `clear` takes this long at any clock.
    pub fn clear_us(self, us: u32) -> Self {
        Self { clear_us: Some(us), ..self }
    }

    /// No display is attached: nothing listens, and the data lines read high.
    pub fn detached(self) -> Self {
        Self { detached: true, ..self }
    }

    pub(crate) fn clock_hz(&self, module: &Module) -> Option<u32> {
        self.clock_khz.map(|khz| khz.saturating_mul(1000)).or(module.slowest_clock_hz())
    }

    pub(crate) fn supply(&self, module: &Module) -> u32 {
        let stated = module.spec.electrical.logic_supply.as_ref();
        let typical = stated.and_then(|supply| supply.nominal());
        self.supply_mv.or(typical.map(|supply| supply.mv() as u32)).unwrap_or(5000)
    }

    pub(crate) fn execution_ns(&self, module: &Module, instruction: &str) -> u64 {
        match self.clear_us {
            Some(us) if instruction == "clear" => u64::from(us) * 1000,
            _ => module.execution_ns(instruction, self.clock_hz(module)).into(),
        }
    }
}
