//! Modules on buses, each in every flavour.

use super::*;
use lcd_runtime::{
    bus::{Backpack, Gpio, Gpio4, OpenDrain, ReadWrite, Wiring},
    checked,
    modules::*,
};
use lcd_sim::{I2c, Pin, Signal};

#[derive(Clone, Copy, Debug)]
pub struct Flavour {
    pub buffered: bool,
    pub asynch: bool,
}

pub const FLAVOURS: [Flavour; 4] = [
    Flavour { buffered: false, asynch: false },
    Flavour { buffered: false, asynch: true },
    Flavour { buffered: true, asynch: false },
    Flavour { buffered: true, asynch: true },
];

pub type AnyDriver<O> = Box<dyn Driver<O>>;
/// Initialises a driver, as an MCU does each time it starts.
pub type Boot<O> = Box<dyn Fn(Flavour) -> Result<AnyDriver<O>, Error>>;

pub struct Setup<O> {
    pub name: &'static str,
    pub part: &'static str,
    wire: fn(&Simulator) -> Boot<O>,
}

impl<O> Setup<O> {
    /// A display that has just been powered.
    pub fn power(&self, options: Options) -> (Simulator, Boot<O>) {
        let sim = Simulator::with(spec_of(self.part), options);
        let boot = (self.wire)(&sim);
        (sim, boot)
    }

    pub fn start(&self, flavour: Flavour) -> (Simulator, AnyDriver<O>) {
        let (sim, boot) = self.power(Options::default());
        (sim, boot(flavour).unwrap())
    }
}

/// `$device` is an expander, which outlives a reset of the MCU.
macro_rules! setup {
    ($name:literal, $module:ident, |$sim:ident $(, $device:ident = [$expander:expr])?| $bus:expr $(, $($options:tt)+)?) => {
        Setup {
            name: $name,
            part: $module::PART,
            wire: |$sim| {
                $(let $device = $expander;)?
                let $sim = $sim.clone();
                Box::new(move |flavour| {
                    $(let $device = $device.clone();)?
                    let builder = $module::builder($bus, $sim.delay())$($($options)+)?;
                    Ok(if flavour.asynch {
                        let lcd = poll_for(usize::MAX, builder.init_async()).unwrap()?;
                        if flavour.buffered { Box::new(lcd.buffered()) } else { Box::new(lcd) }
                    } else {
                        let lcd = builder.init()?;
                        if flavour.buffered { Box::new(lcd.buffered()) } else { Box::new(lcd) }
                    })
                })
            },
        }
    };
}

pub type ReadableGpio<const N: usize> = Gpio<N, Pin, Pin, [Pin; N], ReadWrite<Pin>>;

pub fn readable4(sim: &Simulator) -> ReadableGpio<4> {
    sim.gpio4().read_write(sim.pin(Signal::Rw))
}

pub fn readable8(sim: &Simulator) -> ReadableGpio<8> {
    sim.gpio8().read_write(sim.pin(Signal::Rw))
}

fn open_drain(sim: &Simulator) -> Gpio4<Pin, Pin, [OpenDrain<Pin>; 4], ReadWrite<Pin>> {
    let data = [4, 5, 6, 7].map(|line| OpenDrain(sim.open_drain_pin(Signal::Data(line))));
    Gpio4::new(sim.pin(Signal::Rs), sim.pin(Signal::Enable(0)), data)
        .read_write(sim.pin(Signal::Rw))
}

pub fn selects(sim: &Simulator) -> [Pin; 2] {
    [0, 1].map(|chip| sim.pin(Signal::Select(chip)))
}

pub fn pcf8574(sim: &Simulator, khz: u32) -> I2c {
    sim.pcf8574(0x27, lcd_sim::Backpack::new(0, 2, [4, 5, 6, 7]).rw(1).backlight(3), khz)
}

pub fn mcp23008(sim: &Simulator, khz: u32) -> I2c {
    sim.mcp23008(0x20, lcd_sim::Backpack::new(1, 2, [3, 4, 5, 6]).backlight(7), khz)
}

pub fn hc595(sim: &Simulator) -> lcd_sim::Spi {
    sim.hc595(lcd_sim::Backpack::new(1, 2, [6, 5, 4, 3]).backlight(7), 25_000)
}

const COMMON: Wiring<true> = Wiring::PCF8574_COMMON;
const DUAL: Wiring<false, 2> =
    checked!(Wiring::plan(0, 2, [4, 5, 6, 7]).second_enable(1).try_build());

/// Every bus, geometry and controller at least once.
pub fn text_setups() -> Vec<Setup<Op>> {
    vec![
        setup!("4-bit", Rc1602d, |sim| sim.gpio4()),
        setup!("8-bit", Rows1604, |sim| sim.gpio8()),
        setup!("4-bit with busy flag", Rows2004, |sim| readable4(&sim)),
        setup!("8-bit with busy flag", Rc1202a, |sim| readable8(&sim)),
        setup!("open drain, split row", Split1601, |sim| open_drain(&sim)),
        setup!("two enables", Dual4004, |sim| sim
            .gpio4()
            .second_enable(sim.pin(Signal::Enable(1)))),
        setup!("OLED, 4-bit", Weh001602a, |sim| readable4(&sim)),
        setup!("PCF8574 at 100 kHz", Rc1602b, |sim, i2c = [pcf8574(sim, 100)]| Backpack::pcf8574(i2c, 0x27, COMMON).clock_khz(100)),
        setup!("PCF8574 at 400 kHz, reading", Rc1602b, |sim, i2c = [pcf8574(sim, 400)]| Backpack::pcf8574_readable(i2c, 0x27, COMMON)),
        setup!(
            "PCF8574 with two enables",
            Dual4004,
            |sim, i2c = [sim.pcf8574(0x3F, lcd_sim::Backpack::new(0, 2, [4, 5, 6, 7]).second_enable(1), 400)]| Backpack::pcf8574(i2c, 0x3F, DUAL)
        ),
        setup!("MCP23008 at 400 kHz", Rows2004, |sim, i2c = [mcp23008(sim, 400)]| Backpack::mcp23008(i2c, 0x20, Wiring::ADAFRUIT_I2C)),
        setup!("74HC595", Rc1202a, |sim, spi = [hc595(sim)]| Backpack::hc595(spi, Wiring::ADAFRUIT_SPI)),
        setup!("LC7981 text", Wide24016, |sim| readable8(&sim), .text().chip_selects([sim.pin(Signal::Select(0))])),
    ]
}

pub fn graphics_setups() -> Vec<Setup<Drawing>> {
    vec![
        setup!("LC7981", Wide24016, |sim| sim.gpio8()),
        setup!("LC7981 with busy flag", Wg16080a, |sim| readable8(&sim)),
        setup!("NT7108", Rg12864b, |sim| readable8(&sim), .chip_selects(selects(&sim))),
        setup!("WS0010 graphics", Weh001602a, |sim| readable4(&sim), .graphic()),
    ]
}
