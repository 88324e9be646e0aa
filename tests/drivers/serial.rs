//! What I²C and SPI ask of a driver.

use crate::rig::*;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal::i2c::{self, Operation};
use lcd_runtime::{
    Error,
    bus::{Backpack, NativeI2c, Wiring},
    modules::*,
};
use lcd_sim::{Fault, ViolationKind};
use std::ptr;

#[test]
fn execution_times_hold_on_i2c() {
    // An instruction takes 28.5 µs at the slowest clock; a byte takes 22.5 µs or 90 µs.
    for (khz, gap_ns) in [(400, 45_000), (100, 90_000)] {
        let sim = sim::<Icons1602>();
        let mut lcd = Icons1602::builder(sim.native_i2c(khz), sim.delay()).init().unwrap();
        writes(&sim);
        lcd.write_str("in step").unwrap();
        assert_eq!(gaps(&sim)[1..], [gap_ns; 6]);
        lcd.clear().and_then(|()| lcd.write_str("again")).unwrap();
        sim.assert_text(&["again"]);
        sim.assert_clean();
    }
    let sim = sim::<Icons1602>();
    let faster_than_told = sim.native_i2c(400).clock_khz(100);
    Icons1602::builder(faster_than_told, sim.delay()).init().unwrap().write_str("lost").unwrap();
    assert_eq!(sim.violations()[0].kind, ViolationKind::Busy);
}

#[test]
fn a_limit_keeps_every_i2c_transfer_short() {
    let oled = sim::<Wea012864d>();
    let small = |bytes| NativeI2c::new(oled.i2c(400).max_transfer(bytes), 0x3C);
    assert_eq!(
        Wea012864d::builder(small(32), oled.delay()).init().unwrap_err(),
        Error::Bus(Fault::TooLong)
    );
    let mut lcd = Wea012864d::builder(small(32).limit::<32>(), oled.delay()).init().unwrap();
    lcd.clear(BinaryColor::On).unwrap();
    assert_eq!(lit(&oled).len(), 128 * 64);
    // This one splits instructions from their operands.
    Wea012864d::builder(small(2).limit::<2>(), oled.delay()).init().unwrap();
    assert!(oled.is_on() && lit(&oled).is_empty());
    oled.assert_clean();

    let text = sim::<Icons1602>();
    let odd = NativeI2c::new(text.i2c(400).max_transfer(5), 0x3E).limit::<5>();
    Icons1602::builder(odd, text.delay()).init().unwrap().write_str("pair by pair").unwrap();
    text.assert_text(&["pair by pair"]);
    text.assert_clean();
}

/// An I²C bus that sends only from the stack below an address, as a DMA engine sends only from RAM.
struct FromStack(lcd_sim::I2c, usize);

impl i2c::ErrorType for FromStack {
    type Error = Fault;
}

impl i2c::I2c for FromStack {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), Fault> {
        let stack = ptr::from_ref(&address).addr()..self.1;
        for operation in operations.iter() {
            if let Operation::Write(bytes) = operation {
                assert!(stack.contains(&bytes.as_ptr().addr()), "{bytes:02X?} is not on the stack");
            }
        }
        self.0.transaction(address, operations)
    }
}

#[inline(never)]
fn write_on_each_i2c_bus(stack_top: usize) {
    macro_rules! check {
        ($module:ident, |$sim:ident| $i2c:expr, $bus:expr) => {
            let $sim = sim::<$module>();
            let mut lcd =
                $module::builder($bus(FromStack($i2c, stack_top)), $sim.delay()).init().unwrap();
            lcd.write_at(
                lcd_runtime::position!($module, 0, 0),
                lcd_runtime::text!($module, "flash"),
            )
            .unwrap();
            lcd.resync().unwrap();
            $sim.assert_text(&["flash"]);
        };
    }
    check!(Icons1602, |sim| sim.i2c(100), |i2c| NativeI2c::new(i2c, 0x3E).clock_khz(100));
    check!(Rc1602b, |sim| pcf8574(&sim, 100), |i2c| Backpack::pcf8574_readable(
        i2c,
        0x27,
        Wiring::PCF8574_COMMON
    ));
    check!(Rc1602b, |sim| sim.mcp23008(0x20, adafruit(), 400), |i2c| Backpack::mcp23008(
        i2c,
        0x20,
        Wiring::ADAFRUIT_I2C
    ));
    check!(Rc1602b, |sim| sim.mcp23017(0x20, adafruit(), 400), |i2c| Backpack::mcp23017(
        i2c,
        0x20,
        Wiring::ADAFRUIT_I2C
    ));
}

#[test]
fn no_i2c_slice_lies_in_constant_memory() {
    let marker = std::hint::black_box(0u8);
    write_on_each_i2c_bus(ptr::from_ref(&marker).addr());
}

#[test]
fn a_frame_on_spi_is_one_transfer_or_packed_words() {
    macro_rules! frame {
        ($bus:ident) => {{
            let sim = sim::<CommonSsd1306>();
            let mut lcd =
                CommonSsd1306::builder(sim.$bus(10_000), sim.delay()).init().unwrap().buffered();
            let before = sim.counters();
            lcd.clear(BinaryColor::On).and_then(|()| lcd.flush()).unwrap();
            assert_eq!(lit(&sim).len(), 128 * 64);
            (
                sim.counters().spi_transactions - before.spi_transactions,
                sim.counters().spi_bytes - before.spi_bytes,
            )
        }};
    }
    // Six bytes open the window.
    assert_eq!(frame!(spi4), (2, 6 + 1024));
    assert_eq!(frame!(spi9).1, 7 + 1024 * 9 / 8);
}

#[test]
fn an_address_with_its_direction_bit_is_named() {
    use lcd_runtime::{
        Error,
        bus::{Backpack, Wiring},
        modules::{Rc1602b, Wea012864d},
    };
    let (oled, text) = (sim::<Wea012864d>(), sim::<Rc1602b>());
    let at = |address| Wea012864d::builder(NativeI2c::new(oled.i2c(400), address), oled.delay());
    let refused = at(0x78).init().unwrap_err();
    assert!(refused.to_string().contains("0x78 is 0x3C"), "{refused}");
    assert_eq!(complete(at(0x7A).init_async()).unwrap_err(), Error::EightBitAddress);
    assert!(matches!(at(0x3D).init(), Err(Error::Bus(_))));
    let backpack = Backpack::pcf8574(pcf8574(&text, 100), 0x4E, Wiring::PCF8574_COMMON);
    assert_eq!(
        Rc1602b::builder(backpack, text.delay()).init().unwrap_err(),
        Error::EightBitAddress
    );
}
