//! The buses of a controller, and those that a module's connector offers.

use super::{Controller, Module};
use crate::model::{BusDetails, BusKind, Pin, Register, Signal};

impl Controller {
    /// The chip's protocols, the first bus first.
    pub fn bus_kinds(&self) -> Vec<BusKind> {
        let first = self.spec.bus.kind;
        let others = BusKind::ALL.iter().copied();
        let others = others.filter(|kind| *kind != first && self.spec.buses.get(*kind).is_some());
        [first].into_iter().chain(others).collect()
    }

    /// One bus, wherever in the spec its keys stand; empty if the chip lacks it.
    pub fn bus(&self, kind: BusKind) -> BusDetails {
        let mut details = self.spec.buses.get(kind).cloned().unwrap_or_default();
        if kind == self.spec.bus.kind && kind.is_parallel() {
            details.widths = self.spec.bus.widths.clone();
            details.timing = self.spec.timing.clone();
        }
        details
    }

    /// The register that RS selects when high in a read.
    pub fn rs_high_read(&self) -> Register {
        self.spec.bus.rs_high_read.unwrap_or(self.spec.bus.rs_high)
    }
}

impl Module {
    /// The buses that the connector offers: those that the spec lists, or else all that have
    /// their own pins there.
    pub fn buses(&self) -> Vec<BusKind> {
        if !self.spec.buses.is_empty() {
            return self.spec.buses.clone();
        }
        let wired = |kind: &BusKind| self.needs(*kind).iter().all(|need| self.pin(*need).is_some());
        let mut found: Vec<_> = self.controller.bus_kinds().into_iter().filter(wired).collect();
        // A select or RS pin shows that the module is strapped for the bus that needs it.
        let needs_more = |kind: &BusKind, other: &BusKind| {
            let (own, more) = (self.needs(*kind), self.needs(*other));
            own.len() < more.len() && own.iter().all(|need| more.contains(need))
        };
        let all = found.clone();
        found.retain(|kind| !all.iter().any(|other| needs_more(kind, other)));
        if found.is_empty() { vec![self.likeliest_bus()] } else { found }
    }

    /// The pin that carries `signal` on a bus: its own, or the one that the bus borrows.
    #[doc(hidden)]
    pub fn bus_pin(&self, kind: BusKind, signal: Signal) -> Option<&Pin> {
        let named = |name: &str| Signal::parse(name).map(|(signal, _)| signal);
        let borrowed = || {
            let pins = &self.controller.spec.buses.get(kind)?.pins;
            let (_, lender) = pins.iter().find(|(name, _)| named(name) == Some(signal))?;
            self.pin(named(lender)?)
        };
        self.pin(signal).or_else(borrowed)
    }

    /// Whether the connector has the pin with which a bus reads.
    #[doc(hidden)]
    pub fn can_read(&self, kind: BusKind) -> bool {
        kind.info().read_pin.is_some_and(|pin| self.bus_pin(kind, pin).is_some())
    }

    /// The I²C address: the spec's, or the controller's usual one.
    pub fn i2c_address(&self) -> Option<u8> {
        let usual = || self.controller.spec.buses.i2c.as_ref()?.addresses.first().copied();
        self.spec.i2c_address.or_else(usual)
    }

    /// The shortest period of a serial bus's clock at a supply voltage; 0 if none is stated.
    #[doc(hidden)]
    pub fn clock_period_ns(&self, kind: BusKind, supply_mv: u32) -> u32 {
        let Some(bus) = self.controller.spec.buses.get(kind) else { return 0 };
        let low = bus.low_supply.as_ref().filter(|low| i64::from(supply_mv) < low.below.mv());
        let periods = bus.clock_period.iter().chain(low.map(|low| &low.clock_period));
        periods.map(|period| period.min_ns()).max().unwrap_or(0)
    }

    /// The longest period of a serial bus's clock at a supply voltage, if one is stated.
    #[doc(hidden)]
    pub fn longest_clock_period_ns(&self, kind: BusKind, supply_mv: u32) -> Option<u64> {
        let bus = self.controller.spec.buses.get(kind)?;
        let low = bus.low_supply.as_ref().filter(|low| i64::from(supply_mv) < low.below.mv());
        let periods = bus.clock_period.iter().chain(low.map(|low| &low.clock_period));
        periods.filter_map(|period| period.max?.ns().try_into().ok()).min()
    }

    /// The widths of the 6800 bus that both the controller and the connector allow.
    pub fn bus_widths(&self) -> Vec<u8> {
        let wired = |width: &u8| (8 - width..8).all(|bit| self.pin(Signal::Data(bit)).is_some());
        let offered = self.buses().contains(&BusKind::Motorola);
        let accepted = self.controller.bus(BusKind::Motorola).widths;
        [4, 8]
            .into_iter()
            .filter(|width| offered && accepted.contains(width))
            .filter(wired)
            .collect()
    }

    /// The signals without which a bus cannot work.
    pub(crate) fn needs(&self, kind: BusKind) -> Vec<Signal> {
        use Signal::*;
        let has_lower_data = (0..4).any(|bit| self.pin(Data(bit)).is_some());
        let nibble_only = !has_lower_data && self.controller.widths(kind).contains(&4);
        let data = (if nibble_only { 4 } else { 0 }..8).map(Data);
        let is_needed =
            |pin: &Signal| *pin != Rw && (*pin != Read || self.controller.requires_status());
        let pins = kind.info().pins.iter().copied().filter(is_needed);
        pins.chain(data.filter(|_| kind.is_parallel())).collect()
    }

    /// The bus that lacks the fewest pins, for the check to report those.
    fn likeliest_bus(&self) -> BusKind {
        let lead = |kind: &BusKind| {
            let score = |need: &Signal| if self.pin(*need).is_some() { -1 } else { 1 };
            self.needs(*kind).iter().map(score).sum::<i32>()
        };
        let is_serial = self.pin(Signal::Clock).or(self.pin(Signal::SerialData)).is_some();
        let kinds = self.controller.bus_kinds().into_iter();
        let likely = kinds.filter(|kind| kind.is_parallel() != is_serial).min_by_key(lead);
        likely.unwrap_or(self.controller.spec.bus.kind)
    }
}

impl Controller {
    fn widths(&self, kind: BusKind) -> &[u8] {
        match self.spec.buses.get(kind) {
            _ if kind == self.spec.bus.kind => &self.spec.bus.widths,
            details => details.map_or(&[], |details| &details.widths),
        }
    }
}
