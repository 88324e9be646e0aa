//! What the simulator records, the trace must read as the simulator saw it; and so must sigrok.

use super::*;
use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c::I2c, spi::SpiDevice};
use lcd_sim::{Backpack, Options, Signal, Simulator};
use lcd_spec::model::BusKind;

/// For an SSD1306: an init, a window and three columns of dots, each with whether it is data.
const OLED: [(bool, &[u8]); 3] = [
    (false, &[0xAE, 0x20, 0x00, 0x8D, 0x14, 0xAF]),
    (false, &[0x21, 0x05, 0x06, 0x22, 0x02, 0x03]),
    (true, &[0x81, 0x5A, 0xFF]),
];

fn started(name: &str, bus: BusKind) -> Simulator {
    let sim = Simulator::with(module(name), Options::default().bus(bus));
    sim.record();
    sim
}

fn vcd(sim: &Simulator) -> Vec<u8> {
    let mut vcd = Vec::new();
    sim.write_mcu_vcd(&mut vcd).unwrap();
    vcd
}

#[track_caller]
fn assert_read_back(sim: &Simulator, name: &str, bus: BusKind) -> Value {
    let report = json(vcd(sim), &format!("--module {name}"));
    assert_eq!(report["bus"], bus.key());
    let found: Vec<String> = sim.violations().into_iter().map(|it| it.detail).collect();
    assert_eq!(strings(&report["violations"], |it| &it["detail"]), found);
    // The half of a status that an expander never reads is not on its bus.
    let mut lists = [
        sim.instructions(),
        strings(&report["instructions"], |it| &it["text"]).into_iter().map(String::from).collect(),
    ];
    lists.iter_mut().for_each(|list| list.retain(|text| !text.starts_with("read_status")));
    assert_eq!(lists[0], lists[1]);
    assert_eq!(report["unmeasured"], serde_json::json!([]));
    report
}

fn oled(bus: BusKind) -> Simulator {
    let sim = started("common-ssd1306", bus);
    sim.delay().delay_ms(200);
    for (is_data, bytes) in OLED {
        match bus {
            BusKind::I2c => {
                sim.i2c(400).write(0x3C, &[&[u8::from(is_data) << 6], bytes].concat()).unwrap()
            }
            BusKind::Spi => {
                sim.pin(Signal::Rs).set_state(is_data.into()).unwrap();
                sim.spi(bus, 8000).write(bytes).unwrap();
            }
            BusKind::Spi9Bit => {
                let padded =
                    |&byte| ((u16::from(is_data) << 8 | u16::from(byte)) << 7).to_be_bytes();
                bytes.iter().map(padded).for_each(|word| sim.spi(bus, 8000).write(&word).unwrap());
            }
            _ => bytes.iter().for_each(|&byte| _ = sim.port(bus).write(is_data, byte)),
        }
    }
    sim
}

#[test]
fn every_bus_of_a_controller() {
    for bus in [BusKind::Motorola, BusKind::Intel, BusKind::Spi, BusKind::Spi9Bit, BusKind::I2c] {
        let report = assert_read_back(&oled(bus), "common-ssd1306", bus);
        assert_eq!(dots(&report).concat().matches('#').count(), 2 + 4 + 8, "{bus}");
    }
    let sim = started("common-st7920", BusKind::StartByte);
    for (start, byte) in [(0xF8, 0x30), (0xF8, 0x0C), (0xFA, b'H'), (0xFA, b'i')] {
        sim.delay().delay_ms(50);
        sim.spi(BusKind::StartByte, 1000).write(&[start, byte & 0xF0, byte << 4]).unwrap();
    }
    assert_eq!(rows(&assert_read_back(&sim, "common-st7920", BusKind::StartByte))[0], "Hi");
}

#[test]
fn a_driver_that_polls_an_8080_bus() {
    use lcd_runtime::{bus::Gpio8080, modules::Rg240128b};
    let sim = started("RG240128B", BusKind::Intel);
    let data = [0, 1, 2, 3, 4, 5, 6, 7].map(|bit| sim.open_drain_pin(Signal::Data(bit)));
    let data = data.map(lcd_runtime::bus::OpenDrain);
    let bus = Gpio8080::new(sim.pin(Signal::Rs), sim.pin(Signal::Write), data);
    let lcd = Rg240128b::builder(bus.read_strobe(sim.pin(Signal::Read)), sim.delay()).init();
    lcd.unwrap();
    assert_eq!(assert_read_back(&sim, "RG240128B", BusKind::Intel)["panel"]["on"], true);
}

/// The runtime's own drivers and presets, on boards that are stated apart from them.
#[test]
fn every_backpack() {
    use lcd_runtime::{
        bus::{Backpack as Driven, Wiring},
        modules::Rc1602b,
    };
    macro_rules! greet {
        ($expander:literal, $wiring:literal, $kind:ident, |$sim:ident| $bus:expr) => {
            let $sim = started("RC1602B", BusKind::Motorola);
            Rc1602b::builder($bus, $sim.delay()).init().unwrap().write_str("Hello").unwrap();
            let report = assert_read_back(&$sim, "RC1602B", BusKind::$kind);
            assert_eq!(report["backpack"], serde_json::json!({ "expander": $expander, "wiring": $wiring }));
            assert_eq!(rows(&report), ["Hello", ""]);
        };
    }
    let common = Backpack::new(0, 2, [4, 5, 6, 7]).rw(1).backlight(3);
    let mjkdz = Backpack::new(6, 4, [0, 1, 2, 3]).rw(5).backlight_active_low(7);
    let (on_i2c, on_spi) = (Backpack::new(1, 2, [3, 4, 5, 6]), Backpack::new(1, 2, [6, 5, 4, 3]));
    greet!("PCF8574", "pcf8574-common", I2c, |sim| Driven::pcf8574_readable(
        sim.pcf8574(0x27, common, 100),
        0x27,
        Wiring::PCF8574_COMMON
    ));
    greet!("PCF8574", "pcf8574-mjkdz", I2c, |sim| Driven::pcf8574(
        sim.pcf8574(0x20, mjkdz, 100),
        0x20,
        Wiring::PCF8574_MJKDZ
    ));
    greet!("MCP23008", "adafruit-i2c", I2c, |sim| Driven::mcp23008(
        sim.mcp23008(0x20, on_i2c, 400),
        0x20,
        Wiring::ADAFRUIT_I2C
    ));
    greet!("MCP23017", "adafruit-i2c", I2c, |sim| Driven::mcp23017(
        sim.mcp23017(0x20, on_i2c, 400),
        0x20,
        Wiring::ADAFRUIT_I2C
    ));
    greet!("MCP23017", "RS=9,E=10,DB4=11,DB5=12,DB6=13,DB7=14,BL=15", I2c, |sim| {
        Driven::mcp23017_port_b(sim.mcp23017_port_b(0x24, on_i2c, 400), 0x24, Wiring::ADAFRUIT_I2C)
    });
    greet!("74HC595", "adafruit-spi", Spi, |sim| Driven::hc595(
        sim.hc595(on_spi, 4000),
        Wiring::ADAFRUIT_SPI
    ));
}

/// The bytes that one of sigrok's own decoders finds in the simulator's dump.
fn according_to_sigrok(sim: &Simulator, decoder: &str, annotations: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("wires.vcd");
    fs::write(&path, vcd(sim)).unwrap();
    let mut command = std::process::Command::new("sigrok-cli");
    command.args(["-I", "vcd:compress=10000", "-P", decoder, "-A", annotations, "-i"]).arg(path);
    let output = command.output().expect("sigrok-cli is installed").stdout;
    let byte = |line: &str| u8::from_str_radix(line.rsplit(' ').next()?, 16).ok();
    String::from_utf8(output).unwrap().lines().filter_map(byte).collect()
}

#[test]
#[ignore = "needs sigrok-cli"]
fn sigrok_finds_the_same_bytes() {
    let sent = |prefix: fn(bool) -> Vec<u8>| -> Vec<u8> {
        OLED.iter().flat_map(|&(is_data, bytes)| [&prefix(is_data), bytes].concat()).collect()
    };
    let on_i2c = according_to_sigrok(
        &oled(BusKind::I2c),
        "i2c:scl=SCL:sda=SDA",
        "i2c=address-write:data-write",
    );
    assert_eq!(on_i2c, sent(|is_data| vec![0x3C, u8::from(is_data) << 6]));
    let on_spi =
        according_to_sigrok(&oled(BusKind::Spi), "spi:clk=SCK:mosi=MOSI:cs=CS", "spi=mosi-data");
    assert_eq!(on_spi, sent(|_| Vec::new()));
}
