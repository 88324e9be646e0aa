//! The drivers on the buses and devices of other people's crates.

use crate::rig::*;
use display_interface::DisplayError;
use display_interface_i2c::I2CInterface;
use display_interface_parallel_gpio::{Generic8BitBus, PGPIO8BitInterface};
use display_interface_spi::SPIInterface;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_runtime::{
    Error,
    bus::{DisplayInterface, protocol},
    modules::*,
};
use lcd_sim::{BusKind, Options, Signal};

/// Starts a module on a new `$bus`, blocking and then async, and draws with each.
macro_rules! draws {
    ($module:ident, $sim:ident, $bus:expr) => {{
        let mut lcd = $module::builder($bus, $sim.delay()).init().unwrap().buffered();
        Pixel(Point::new(5, 9), BinaryColor::On).draw(&mut lcd).unwrap();
        lcd.flush().unwrap();
        assert_eq!(lit(&$sim), [(5, 9)], "{}", stringify!($module));
        let builder = $module::builder($bus, $sim.delay());
        complete(async { builder.init_async().await?.clear(BinaryColor::On).await }).unwrap();
        assert!(!$sim.dots().concat().contains(&false), "{}", stringify!($module));
        $sim.assert_clean();
    }};
}

#[test]
fn display_interface_i2c_takes_long_runs_of_commands() {
    macro_rules! on_i2c {
        ($($module:ident),*) => {$(
            let sim = sim_with::<$module>(Options::default().bus(BusKind::I2c));
            let interface = || I2CInterface::new(sim.i2c(400), 0x3C, 0x40);
            draws!($module, sim, DisplayInterface::new(interface(), protocol::I2c));
        )*};
    }
    on_i2c!(Wea012864d, CommonSsd1306I2c, CommonSh1106I2c);
}

#[test]
fn display_interface_spi_draws_and_recovers() {
    let sim = sim_with::<CommonSsd1306>(Options::default().bus(BusKind::Spi));
    let bus = || {
        let interface = SPIInterface::new(sim.spi(BusKind::Spi, 8000), sim.pin(Signal::Rs));
        DisplayInterface::new(interface, protocol::Spi4)
    };
    draws!(CommonSsd1306, sim, bus());

    let mut lcd = CommonSsd1306::builder(bus(), sim.delay()).init().unwrap().buffered();
    Pixel(Point::new(5, 9), BinaryColor::On).draw(&mut lcd).unwrap();
    sim.fail_at(3);
    assert!(matches!(lcd.flush(), Err(Error::Bus(DisplayError::BusWriteError))));
    lcd.flush().unwrap();
    assert_eq!(lit(&sim), [(5, 9)]);
}

/// That crate never waits, so the pins have to be slow enough by themselves.
#[test]
fn display_interface_parallel_gpio_draws_on_slow_pins() {
    let sim = sim_with::<Wg320240b0>(Options::default().pin_ns(500));
    let data = [0, 1, 2, 3, 4, 5, 6, 7].map(|line| sim.pin(Signal::Data(line)));
    let interface = PGPIO8BitInterface::new(
        Generic8BitBus::new(data.into()),
        // It sets D/C high for data, and the RA8835's A0 is high for an instruction.
        inverted_pin::InvertedPin::new(sim.pin(Signal::Rs)),
        sim.pin(Signal::Write),
    );
    let bus = DisplayInterface::new(interface, protocol::Intel8080::<false>);
    Wg320240b0::builder(bus, sim.delay()).init().unwrap().clear(BinaryColor::On).unwrap();
    assert_eq!(lit(&sim).len(), 320 * 240);
    sim.assert_clean();
}
