//! The ways to wire a module, as Rust expressions on a simulator `sim`.

use lcd_spec::{
    Module,
    model::{BusKind, RsIn, Signal, Strobes, Wires},
};

#[derive(Clone)]
pub struct Wiring {
    pub name: String,
    pub bus: BusKind,
    pub width: u8,
    pub reads: bool,
    pub is_backpack: bool,
    expression: String,
}

impl Wiring {
    fn new(name: &str, bus: BusKind, expression: String) -> Self {
        Self { name: name.to_owned(), bus, width: 8, reads: false, is_backpack: false, expression }
    }

    fn reading(&self, call: &str) -> Self {
        let (name, expression) =
            (format!("{}_reading", self.name), format!("{}.{call}", self.expression));
        Self { name, expression, reads: true, ..self.clone() }
    }

    /// Every wiring of a bus that needs no backpack.
    pub fn direct(module: &Module, bus: BusKind) -> Vec<Self> {
        let serial = |name: &str| vec![Self::new(name, bus, format!("wirings::{name}(sim)"))];
        let pair = |plain: Self, signal: Signal, method: &str| {
            let call = format!("{method}(sim.pin(Signal::{signal:?}))");
            let reading = module.bus_pin(bus, signal).map(|_| plain.reading(&call));
            (!module.controller.requires_status()).then_some(plain).into_iter().chain(reading)
        };
        let of_width = |width: u8| {
            let more = (1..module.enables()).zip(["second", "third"]);
            let more: String = more
                .map(|(index, nth)| format!(".{nth}_enable(sim.pin(Signal::Enable({index})))"))
                .collect();
            let plain = Self::new(
                &format!("gpio{width}"),
                bus,
                format!("wirings::motorola::<{width}>(sim){more}"),
            );
            pair(Self { width, ..plain }, Signal::Rw, "read_write")
        };
        match bus.wires() {
            Wires::Parallel(Strobes::Enable) => {
                module.bus_widths().into_iter().flat_map(of_width).collect()
            }
            Wires::Parallel(Strobes::WriteAndRead) => pair(
                Self::new("gpio8080", bus, "wirings::intel(sim)".into()),
                Signal::Read,
                "read_strobe",
            )
            .collect(),
            Wires::Spi(RsIn::Pin) => serial("spi4"),
            Wires::Spi(RsIn::Bit) => serial("spi9"),
            Wires::Spi(RsIn::StartByte) => serial("start_byte"),
            Wires::I2c => serial("i2c"),
        }
    }

    /// The backpacks that fit the module's 6800 bus.
    pub fn backpacks(module: &Module) -> Vec<Self> {
        let names: &[&str] = match (module.bus_widths().contains(&4), module.enables()) {
            (false, _) => &[],
            (true, 2) => &["pcf8574_dual"],
            (true, _) => &["pcf8574", "pcf8574_readable", "mcp23008", "mcp23017", "hc595"],
        };
        let backpack = |name: &&str| Self {
            width: 4,
            reads: name.ends_with("readable"),
            is_backpack: true,
            ..Self::new(name, BusKind::Motorola, format!("wirings::{name}(sim)"))
        };
        names.iter().map(backpack).collect()
    }

    /// The module's builder on this wiring, with every control pin that the connector has.
    pub fn builder(&self, module: &Module, delay: &str) -> String {
        let mut builder = format!("{}::builder({}, {delay})", module.type_name(), self.expression);
        for (signal, method) in
            [(Signal::Reset, "reset_pin"), (Signal::DisplayOff, "display_off_pin")]
        {
            builder.extend(
                module.pin(signal).map(|_| format!(".{method}(sim.pin(Signal::{signal:?}))")),
            );
        }
        // An SPI device works the select itself.
        if self.bus.is_parallel() && !module.selects().is_empty() {
            let pins =
                (0..module.selects().len()).map(|chip| format!("sim.pin(Signal::Select({chip})),"));
            builder += &format!(".chip_selects([{}])", pins.collect::<String>());
        }
        builder
    }
}
