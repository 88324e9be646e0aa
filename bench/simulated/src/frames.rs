//! A full frame on each graphic controller of the catalogue, against its datasheet's limit.

use crate::{NO_FAULT, display, print_heading};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_runtime::{
    Module, Timing,
    bus::{Gpio8080, NativeI2c},
    modules::*,
};
use lcd_sim::{Options, Pin, Signal, Simulator};

/// A byte and its acknowledge at 400 kHz.
const I2C_BYTE_NS: u32 = 22_500;

struct Frame {
    name: String,
    ns: u64,
    limit_ns: u64,
}

const EXACT: Timing = Timing::new().exact_delay();

/// The least time from one data byte to the next, at the slowest clock and the lowest supply.
pub fn byte_limit_ns(sim: &Simulator) -> u32 {
    let module = sim.module();
    if module.i2c_address().is_some() && module.pin(Signal::Data(7)).is_none() {
        return I2C_BYTE_NS;
    }
    let supply = module.spec.electrical.logic_supply.as_ref().and_then(|supply| supply.lowest());
    let write = module.bus_limits(supply.map_or(0, |supply| supply.mv() as u32)).write;
    let overlaps = module.controller.spec.bus.execution_overlaps_strobe;
    let strobe_ns = if overlaps { 0 } else { write.enable_high };
    let execution_ns = module.execution_ns("write_data", module.slowest_clock_hz());
    (execution_ns + strobe_ns).max(write.enable_cycle).max(write.enable_high + write.enable_low)
}

fn gpio8080(sim: &Simulator) -> Gpio8080<Pin, Pin, [Pin; 8]> {
    let data = [0, 1, 2, 3, 4, 5, 6, 7].map(|line| sim.pin(Signal::Data(line)));
    Gpio8080::new(sim.pin(Signal::Rs), sim.pin(Signal::Write), data)
}

/// Lights every dot of the buffer of a driver, and times the flush.
macro_rules! frame {
    ($timing:ident, $module:ident, $bus_name:literal, |$sim:ident| $builder:expr) => {{
        let $sim = display($module::PART, Options::default().strict());
        let mut lcd = $builder.timing($timing).graphic().init().expect(NO_FAULT).buffered();
        $sim.take_violations();
        let (start_ns, Size { width, height }) = ($sim.now_ns(), lcd.size());
        lcd.clear(BinaryColor::On).and_then(|()| lcd.flush()).expect(NO_FAULT);
        $sim.assert_clean();
        assert!(!$sim.dots().concat().contains(&false), "{} has dark dots", $module::PART);
        Frame {
            name: format!("{}, {}", $module::PART, $bus_name),
            ns: $sim.now_ns() - start_ns,
            limit_ns: u64::from(width * height / 8) * u64::from(byte_limit_ns(&$sim)),
        }
    }};
}

fn frames(timing: Timing) -> [Frame; 6] {
    [
        frame!(timing, Rg160160b, "6800", |sim| Rg160160b::builder(sim.gpio8(), sim.delay())),
        frame!(timing, Weh001602a, "6800", |sim| Weh001602a::builder(sim.gpio8(), sim.delay())),
        frame!(timing, Rg12864b, "6800", |sim| Rg12864b::builder(sim.gpio8(), sim.delay())
            .chip_selects([0, 1].map(|chip| sim.pin(Signal::Select(chip))))),
        frame!(timing, Rg240128b, "8080 with status reads", |sim| {
            Rg240128b::builder(gpio8080(&sim).read_strobe(sim.pin(Signal::Read)), sim.delay())
        }),
        frame!(timing, Wg320240b0, "8080", |sim| Wg320240b0::builder(gpio8080(&sim), sim.delay())),
        frame!(timing, Wea012864d, "I²C at 400 kHz", |sim| {
            Wea012864d::builder(NativeI2c::new(sim.i2c(400), 0x3C), sim.delay())
        }),
    ]
}

pub fn print() {
    print_heading(&["Full frame", "Default, ms", "Exact delay", "Datasheet's limit", "Ratio"]);
    for (default, exact) in frames(Timing::new()).iter().zip(frames(EXACT)) {
        let [default_ms, ms, limit_ms] =
            [default.ns, exact.ns, exact.limit_ns].map(|ns| ns as f64 / 1e6);
        let (name, ratio) = (exact.name, ms / limit_ms);
        println!("| {name} | {default_ms:.2} | {ms:.2} | {limit_ms:.2} | {ratio:.3} |");
    }
}

#[test]
fn a_frame_is_close_to_the_datasheets_limit() {
    // Beyond 1.02: a seek for each short page on the second and third, and status reads on the fourth.
    let most_permille = [1020, 1026, 1034, 1076, 1020, 1020];
    for (Frame { name, ns, limit_ns }, most) in frames(EXACT).into_iter().zip(most_permille) {
        assert!(ns * 1000 <= limit_ns * most, "{name}: {ns} ns against {limit_ns}");
    }
}
