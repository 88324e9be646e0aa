//! Every module on every bus that it takes, and what each bus adds.

use crate::rig::*;
use embedded_graphics::{mock_display::MockDisplay, prelude::*};
use embedded_hal::digital::{ErrorKind, OutputPin};
use lcd_runtime::{
    Error, Lcd, Module,
    bus::{AnyError, Backpack, BlockingBus, Gpio4, Gpio8, Port, Wiring},
    checked,
    controllers::{hd44780u, lc7981, nt7108},
    extras::Options,
    graphics::TestImage,
    mode::{BufferedGraphics, Text},
    modules::*,
};
use lcd_sim::{Delay, Fault, Pin, Signal, Simulator};

#[track_caller]
fn greets<M: Module, B: BlockingBus<Error = Fault>, X: Options>(
    sim: &Simulator,
    lcd: Result<Lcd<M, Text, B, Delay, X>, Error<Fault>>,
) {
    lcd.unwrap().write_str("Hello,\nworld!").unwrap();
    sim.assert_text(&["Hello,", "world!"]);
    sim.assert_clean();
}

macro_rules! on_each_bus {
    ($module:ident, $check:expr, |$sim:ident| [$($bus:expr),+] $($options:tt)*) => {
        on_each_bus!(@ $module, $check, $sim, [$($bus),+], { $($options)* })
    };
    (@ $module:ident, $check:expr, $sim:ident, [$($bus:expr),+], $options:tt) => {
        $(on_each_bus!(@one $module, $check, $sim, $bus, $options);)+
    };
    (@one $module:ident, $check:expr, $sim:ident, $bus:expr, { $($options:tt)* }) => {{
        let $sim = sim::<$module>();
        $check(&$sim, $module::builder($bus, $sim.delay())$($options)*);
    }};
}

#[test]
fn character_modules_work_on_each_bus() {
    macro_rules! each_module {
        ($($module:ident),+) => {$(
            on_each_bus!($module, greets, |sim| [
                sim.gpio4(),
                sim.gpio8(),
                readable4(&sim),
                readable8(&sim),
                Backpack::pcf8574(pcf8574(&sim, 100), 0x27, Wiring::PCF8574_COMMON).clock_khz(100),
                Backpack::pcf8574(pcf8574(&sim, 400), 0x27, Wiring::PCF8574_COMMON),
                Backpack::mcp23008(mcp23008(&sim, 100), 0x20, Wiring::ADAFRUIT_I2C).clock_khz(100),
                Backpack::mcp23008(mcp23008(&sim, 1700), 0x20, Wiring::ADAFRUIT_I2C).clock_khz(1700),
                Backpack::hc595(hc595(&sim), Wiring::ADAFRUIT_SPI)
            ] .init());
        )+};
    }
    each_module!(Rc1202a, Rc1602b, Rc1602d, Weh001602a);
    on_each_bus!(Rg160160b, greets, |sim| [sim.gpio8(), readable8(&sim)].text().init());
    on_each_bus!(Wg16080a, greets, |sim| [sim.gpio8(), readable8(&sim)].text().init());
}

#[track_caller]
fn draws<M: Module, const N: usize, B: BlockingBus<Error = Fault>, X: Options>(
    sim: &Simulator,
    mut lcd: Lcd<M, BufferedGraphics<N>, B, Delay, X>,
) {
    TestImage.draw(&mut lcd).unwrap();
    lcd.flush().unwrap();
    let mut expected = crate::random_graphics::Picture::new(lcd.size());
    TestImage.draw(&mut expected).unwrap();
    expected.assert_shown(sim);
    sim.assert_clean();
}

#[test]
fn graphic_modules_work_on_each_bus() {
    on_each_bus!(Rg160160b, draws, |sim| [sim.gpio8(), readable8(&sim)].init().unwrap().buffered());
    on_each_bus!(Wg16080a, draws, |sim| [sim.gpio8(), readable8(&sim)].init().unwrap().buffered());
    on_each_bus!(Rg12864b, draws, |sim| [sim.gpio8(), readable8(&sim)]
        .chip_selects(selects(&sim))
        .init()
        .unwrap()
        .buffered());
    on_each_bus!(Weh001602a, draws, |sim| [sim.gpio4(), readable8(&sim)]
        .graphic()
        .init()
        .unwrap()
        .buffered());
}

#[test]
fn the_test_image_differs_from_its_mirror_images() {
    let mut image = MockDisplay::new();
    TestImage.draw(&mut image).unwrap();
    let flips: [fn(Point) -> Point; 3] = [
        |at| Point::new(at.x ^ 7, at.y),
        |at| Point::new(at.x, at.y ^ 7),
        |at| Point::new(63, 63) - at,
    ];
    for flip in flips {
        assert!(
            image
                .bounding_box()
                .points()
                .any(|at| image.get_pixel(at) != image.get_pixel(flip(at)))
        );
    }
}

struct WholePort([Pin; 8], u32);

impl Port<8> for WholePort {
    type Error = Fault;

    fn write(&mut self, bits: u8) -> Result<(), Fault> {
        self.1 += 1;
        self.0.write(bits)
    }
}

#[test]
fn a_whole_port_is_written_once_a_byte_and_comes_back() {
    let sim = sim::<Rc1602b>();
    let (rs, e, data, _) = sim.gpio8().release();
    let mut lcd =
        Rc1602b::builder(Gpio8::new(rs, e, WholePort(data, 0)), sim.delay()).init().unwrap();
    lcd.write_str("port").unwrap();
    sim.assert_text(&["port"]);
    let (bus, ..) = lcd.release();
    assert_eq!(bus.release().2.1 as usize, sim.transfers().len());
}

#[test]
fn pins_may_differ_in_type_and_in_error() {
    let sim = sim::<Rc1602b>();
    let pin = |line| AnyError(sim.pin(Signal::Data(line)));
    let mut db5 = pin(5);
    let data = (pin(4), &mut db5, AnyError(pin(6)), pin(7));
    let bus = Gpio4::new(AnyError(sim.pin(Signal::Rs)), AnyError(sim.pin(Signal::Enable(0))), data);
    let mut lcd = Rc1602b::builder(bus, sim.delay()).init().unwrap();
    lcd.write_str("mixed").unwrap();
    sim.assert_text(&["mixed"]);
    sim.fail_at(0);
    assert_eq!(lcd.clear(), Err(Error::Bus(ErrorKind::Other)));
}

#[test]
fn control_pins_follow_the_specs_polarity() {
    macro_rules! check {
        ($module:ident) => {
            let sim = sim::<$module>();
            let builder = $module::builder(sim.gpio8(), sim.delay())
                .text()
                .reset_pin(sim.pin(Signal::Reset))
                .chip_selects([sim.pin(Signal::Select(0))])
                .display_off_pin(sim.pin(Signal::DisplayOff));
            let mut lcd = builder.init().unwrap();
            lcd.write_str("on").unwrap();
            sim.assert_text(&["on"]);
            sim.assert_clean();
            lcd.set_display_on(false).unwrap();
            let (bus, _, mut extras) = lcd.release();
            // With the controller switched on behind the driver's back, only the pin keeps it blank.
            $module::builder(bus, sim.delay()).init().unwrap();
            assert!(!sim.is_on());
            let acts_high = $module::PINS.iter().any(|pin| pin.name == "DISOFF" && pin.active_high == Some(true));
            extras.display_off_pin.0.set_state((!acts_high).into()).unwrap();
            assert!(sim.is_on());
        };
    }
    check!(Wg16080a);
    check!(Wide24016);
}

#[test]
fn the_backlight_switches_without_disturbing_the_text() {
    let plain = sim::<Rc1602b>();
    let mut lcd =
        Rc1602b::builder(Backpack::hc595(hc595(&plain), Wiring::ADAFRUIT_SPI), plain.delay())
            .init()
            .unwrap();
    assert!(plain.backlight());
    lcd.set_backlight(false).unwrap();
    lcd.write_str("dark").unwrap();
    assert!(!plain.backlight());
    plain.assert_text(&["dark"]);

    let inverted = sim::<Rc1602b>();
    let i2c = inverted.pcf8574(
        0x20,
        lcd_sim::Backpack::new(6, 4, [0, 1, 2, 3]).rw(5).backlight_active_low(7),
        100,
    );
    let mut lcd =
        Rc1602b::builder(Backpack::pcf8574(i2c, 0x20, Wiring::PCF8574_MJKDZ), inverted.delay())
            .init()
            .unwrap();
    for on in [false, true] {
        lcd.set_backlight(on).unwrap();
        assert_eq!(inverted.backlight(), on);
    }
    inverted.assert_clean();
}

#[test]
fn a_wrong_i2c_address_is_the_buses_error() {
    let sim = sim::<Rc1602b>();
    let bus = Backpack::pcf8574(pcf8574(&sim, 100), 0x3F, Wiring::PCF8574_COMMON);
    assert_eq!(
        Rc1602b::builder(bus, sim.delay()).init().unwrap_err(),
        Error::Bus(Fault::NoAcknowledge)
    );
}

#[test]
fn raw_instructions_and_reads_reach_the_controller() {
    let sim = sim::<Rc1602d>();
    let mut lcd = Rc1602d::builder(readable4(&sim), sim.delay()).init().unwrap();
    let address = hd44780u::set_ddram_address(checked!(hd44780u::DdramAddress::try_new(0x41)));
    lcd.send(address).unwrap();
    lcd.send(hd44780u::write_data(b'x')).unwrap();
    let status = lcd.query(hd44780u::read_status()).unwrap();
    assert_eq!((status.busy, status.address_counter.get()), (hd44780u::Busy::No, 0x42));
    lcd.send(address).unwrap();
    assert_eq!(lcd.query(hd44780u::read_data()).unwrap().data, b'x');
    sim.assert_clean();
}

#[test]
fn graphic_controllers_answer_reads() {
    let one = sim::<Wg16080a>();
    let mut lcd = Wg16080a::builder(readable8(&one), one.delay()).init().unwrap();
    let rewind = [lc7981::cursor_address_low(0), lc7981::cursor_address_high(0)];
    for command in rewind.into_iter().chain([lc7981::write_data(0x5A)]).chain(rewind) {
        lcd.send(command).unwrap();
    }
    lcd.query(lc7981::read_data()).unwrap();
    assert_eq!(lcd.query(lc7981::read_data()).unwrap().data, 0x5A);
    assert_eq!(lcd.query(lc7981::read_busy()).unwrap().busy, lc7981::Busy::No);
    one.assert_clean();

    let two = sim::<Rg12864b>();
    let mut lcd =
        Rg12864b::builder(readable8(&two), two.delay()).chip_selects(selects(&two)).init().unwrap();
    lcd.send_to(1, nt7108::display_control(nt7108::Display::Off)).unwrap();
    let blanked = [0, 1].map(|chip| lcd.query_from(chip, nt7108::read_status()).unwrap().blanked);
    assert_eq!(blanked, [nt7108::Blanked::No, nt7108::Blanked::Yes]);
    assert_eq!(lcd.query_from(2, nt7108::read_status()), Err(Error::OutOfRange));
    two.assert_clean();
}
