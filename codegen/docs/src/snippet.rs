//! The smallest firmware that shows something on a module.

use crate::facts::{
    backpacks::Backpack,
    hookup::{Hookup, Lead},
    labels::hex,
    memory::text_size,
};
use lcd_spec::{
    Kind, Loader, Mode, Module,
    model::{RsIn, Signal, Strobes, Wires},
    names,
};
use serde::Serialize;

/// The line break before a call in a chain.
const CHAINED: &str = "\n        ";

/// The part of a snippet that makes its bus.
pub(crate) struct Bus {
    pub device: Device,
    /// The runtime's types that `expression` and the parameters name.
    pub types: Vec<String>,
    pub parameters: Vec<String>,
    pub expression: String,
}

/// What the bus is made of, which also gives its error type.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Device {
    Pins,
    /// Pins that can also be read.
    IoPins,
    Spi,
    I2c,
}

impl Device {
    /// The name of its type parameter, the bound on that, and the type of any further pin.
    pub fn generics(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Pins => ("P", "OutputPin", "P"),
            Self::IoPins => ("P", "IoPin", "P"),
            Self::Spi => ("S", "SpiDevice", "impl OutputPin"),
            Self::I2c => ("I", "I2c", "impl OutputPin"),
        }
    }
}

impl Bus {
    pub fn of(module: &Module, hookup: Hookup) -> Self {
        let on = |device, name: &str, parameters: &[&str], arguments: &str| Self {
            device,
            types: vec![name.to_owned()],
            parameters: parameters.iter().map(|&parameter| parameter.to_owned()).collect(),
            expression: format!("{name}::new({arguments})"),
        };
        match hookup.kind.wires() {
            Wires::Spi(RsIn::Pin) => {
                on(Device::Spi, "Spi4", &["spi: S", "dc: impl OutputPin"], "spi, dc")
            }
            Wires::Spi(RsIn::Bit) => on(Device::Spi, "Spi9", &["spi: S"], "spi"),
            Wires::Spi(RsIn::StartByte) => on(Device::Spi, "StartByte", &["spi: S"], "spi"),
            Wires::I2c => {
                let address = hex(module.i2c_address().unwrap_or_default());
                on(Device::I2c, "NativeI2c", &["i2c: I"], &format!("i2c, {address}"))
            }
            Wires::Parallel(strobes) => Self::parallel(module, hookup, strobes),
        }
    }

    fn parallel(module: &Module, hookup: Hookup, strobes: Strobes) -> Self {
        let (name, strobe) = match strobes {
            Strobes::WriteAndRead => ("Gpio8080".to_owned(), "wr"),
            Strobes::Enable => (format!("Gpio{}", hookup.width), "e"),
        };
        let mut bus = Self {
            device: Device::Pins,
            expression: format!("{name}::new(rs, {strobe}, data)"),
            types: vec![name],
            parameters: vec!["rs: P".into(), format!("{strobe}: P")],
        };
        let leads = hookup.leads(module);
        for (pin, method) in [
            ("e2", "second_enable"),
            ("e3", "third_enable"),
            ("rw", "read_write"),
            ("rd", "read_strobe"),
        ] {
            if leads.iter().any(|(_, lead)| matches!(lead, Lead::Mcu(name) if name == pin)) {
                bus.parameters.push(format!("{pin}: P"));
                bus.expression += &format!(".{method}({pin})");
            }
        }
        if module.controller.requires_status() {
            bus.device = Device::IoPins;
            bus.types.push("IoPin".into());
        }
        bus.parameters.push(format!("data: [P; {}]", hookup.width));
        bus
    }

    pub fn behind(backpack: &Backpack) -> Self {
        let (device, parameter, arguments) = match backpack.address {
            Some(address) => (Device::I2c, "i2c: I", format!("i2c, {}", hex(address))),
            None => (Device::Spi, "spi: S", "spi".to_owned()),
        };
        let wiring = backpack.wiring.name.to_uppercase().replace('-', "_");
        Self {
            device,
            types: vec!["Backpack".into(), "Wiring".into()],
            parameters: vec![parameter.to_owned()],
            expression: format!("Backpack::{}({arguments}, Wiring::{wiring})", backpack.chip),
        }
    }

    /// The whole snippet. A module that the catalogue lacks is defined by `module!`.
    pub fn firmware(&self, module: &Module, home: Home) -> String {
        let (name, mode) = (module.type_name(), module.modes().first().copied());
        let (generic, bound, pin) = self.device.generics();
        let (extra_parameters, options) = extra_pins(module, pin);
        let parameters =
            [&self.parameters, &extra_parameters[..], &["delay: impl DelayNs".into()]].concat();
        let signature = |parameters: String| {
            format!(
                "pub fn hello<{generic}: {bound}>({parameters}) -> Result<(), Error<{generic}::Error>> {{"
            )
        };
        let mut head = signature(parameters.join(", "));
        if head.len() > 100 {
            head = signature(format!("\n    {},\n", parameters.join(",\n    ")));
        }
        let gap = if options.is_empty() { "" } else { CHAINED };
        let init = format!("{name}::builder(bus, delay){options}{gap}.init()?");
        let body = match mode {
            Some(Mode::Text) => [
                format!("let mut lcd = {init};"),
                format!("let greeting = text!({name}, {:?});", greeting(module)),
                format!("lcd.write_at(position!({name}, 0, 0), greeting)"),
            ],
            Some(Mode::Graphics) => [
                format!("let mut lcd = {init}{gap}.buffered();"),
                match module.controller.spec.graphics.as_ref().is_some_and(|dots| dots.bits() > 1) {
                    true => "TestImage::with_levels().draw(&mut lcd)?;".into(),
                    false => "TestImage.draw(&mut lcd)?;".into(),
                },
                "lcd.flush()".into(),
            ],
            _ => [
                "// The driver's `send` takes any command of the controller.".into(),
                format!("let _lcd = {init};"),
                "Ok(())".into(),
            ],
        };
        let imports = self.imports(module, home, mode, head.contains("OutputPin"));
        format!(
            "{imports}\n{head}\n    let bus = {};\n    {}\n}}\n",
            self.expression,
            body.join("\n    ")
        )
    }

    fn imports(&self, module: &Module, home: Home, mode: Option<Mode>, pins: bool) -> String {
        let (drawable, test_image, macros) = match mode {
            Some(Mode::Text) => ("", "", ", position, text"),
            Some(Mode::Graphics) => {
                ("use embedded_graphics::Drawable;\n", ", graphics::TestImage", "")
            }
            _ => ("", "", ""),
        };
        let defined = |spec: String| (String::new(), format!("\nlcd_macros::module!({spec:?});\n"));
        let (import, definition) = match home {
            Home::Modules => (format!(", modules::{}", module.type_name()), String::new()),
            Home::Panels => (format!(", panels::{}", module.type_name()), String::new()),
            Home::Start => defined(module.spec.part.to_lowercase()),
            Home::File => defined(format!("{}.toml", names::part_key(&module.spec.part))),
        };
        format!(
            "{drawable}use embedded_hal::{};
use lcd_runtime::{{Error, bus::{}{test_image}{import}{macros}}};
{definition}",
            self.hal_traits(pins),
            grouped(&self.types),
        )
    }

    /// What follows `use embedded_hal::`, with `OutputPin` if the signature names `pins`.
    pub fn hal_traits(&self, pins: bool) -> String {
        let traits = [
            ("delay::DelayNs", true),
            ("digital::OutputPin", pins),
            ("i2c::I2c", self.device == Device::I2c),
            ("spi::SpiDevice", self.device == Device::Spi),
        ];
        let used = traits.iter().filter(|(_, used)| *used).map(|(name, _)| name.to_string());
        grouped(&used.collect::<Vec<_>>())
    }
}

/// The end of a `use` that takes all of `names`.
pub(crate) fn grouped(names: &[String]) -> String {
    if let [name] = names { name.clone() } else { format!("{{{}}}", names.join(", ")) }
}

/// The parameters, of type `pin`, and the builder calls for the pins that are not part of the bus.
pub(crate) fn extra_pins(module: &Module, pin: &str) -> (Vec<String>, String) {
    let (mut parameters, mut options) = (Vec::new(), String::new());
    if let selects @ 2.. = module.selects().len() {
        parameters.push(format!("selects: [{pin}; {selects}]"));
        options += &format!("{CHAINED}.chip_selects(selects)");
    }
    for (signal, name) in [(Signal::Reset, "reset"), (Signal::DisplayOff, "display_off")] {
        if module.pin(signal).is_some() {
            parameters.push(format!("{name}: {pin}"));
            options += &format!("{CHAINED}.{name}_pin({name})");
        }
    }
    (parameters, options)
}

/// Where firmware gets a module's type from.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Home {
    Modules,
    Panels,
    /// The macro, given the name of a starting point.
    Start,
    /// The macro, given a file.
    File,
}

impl Home {
    /// The catalogue must hold this very module, and not just one of the same part number.
    pub fn of(bundled: &mut Loader, module: &Module) -> Self {
        let part = &module.spec.part;
        let known = bundled.check_named(Kind::Module, part).into_module();
        match bundled.catalogue() {
            _ if !known.is_ok_and(|known| *known == *module) => Self::File,
            catalogue if catalogue.panels().contains(part) => Self::Panels,
            catalogue if catalogue.bases().contains(&part.to_lowercase()) => Self::Start,
            _ => Self::Modules,
        }
    }
}

/// As much of a greeting as the ROM can draw and a row can hold.
pub(crate) fn greeting(module: &Module) -> String {
    let drawn = module.rom.as_ref().map(|rom| rom.charset.by_char()).unwrap_or_default();
    let can_draw = |text: &&str| text.chars().all(|c| drawn.contains_key(&c));
    let columns = text_size(module).map_or(0, |(columns, _)| columns);
    match ["Hello", "HELLO"].into_iter().find(can_draw) {
        Some(text) => text.chars().take(columns).collect(),
        None => drawn.keys().filter(|c| c.is_alphanumeric()).take(columns.min(5)).collect(),
    }
}
