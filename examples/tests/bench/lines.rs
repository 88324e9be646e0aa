use crate::common;
use embedded_hal::digital::OutputPin;
use lcd_runtime::{
    bring_up::{Family, LineFault, LineFault::*, check_backpack, check_pins, check_shorts},
    bus::Wiring,
    modules::Rc1602b,
};
use lcd_sim::{Backpack, Loader, Options, Signal, Simulator, ViolationKind};

/// No fault, and each one that the lines from `first` on can have.
fn faults(first: u8) -> Vec<Option<LineFault>> {
    let single = (first..8).flat_map(|line| [StuckLow(line), StuckHigh(line), Open(line)]);
    let pairs =
        (first..8).flat_map(|a| (a + 1..8).flat_map(move |b| [Bridged(a, b), Swapped(a, b)]));
    single.chain(pairs).chain([Reversed]).map(Some).chain([None]).collect()
}

/// Damages the wires, and gives the line that each of the MCU's pins goes to.
fn inject<const N: usize>(sim: &Simulator, fault: Option<LineFault>) -> [u8; N] {
    let first = 8 - N as u8;
    let mut order = std::array::from_fn(|at| first + at as u8);
    match fault {
        Some(StuckLow(line)) => sim.tie_wire(Signal::Data(line), false),
        Some(StuckHigh(line)) => sim.tie_wire(Signal::Data(line), true),
        Some(Open(line)) => sim.cut_wire(Signal::Data(line)),
        Some(Bridged(a, b)) => sim.bridge_wires(Signal::Data(a), Signal::Data(b)),
        Some(Swapped(a, b)) => order.swap((a - first).into(), (b - first).into()),
        Some(Reversed) => order.reverse(),
        _ => {}
    }
    order
}

fn on_pins<const N: usize>(sim: &Simulator, family: Family, order: [u8; N]) -> Option<LineFault> {
    let [mut rs, mut rw, mut e] = [Signal::Rs, Signal::Rw, Signal::Enable(0)].map(|it| sim.pin(it));
    let (mut data, start) = (order.map(|line| sim.pin(Signal::Data(line))), sim.now_ns());
    let fault = check_pins(family, &mut rs, &mut rw, &mut e, &mut data, &mut sim.delay()).unwrap();
    assert!(sim.now_ns() - start < 4_000_000_000);
    assert!(sim.violations().iter().all(|it| it.kind != ViolationKind::Contention));
    fault
}

fn each_fault(
    part: &str,
    first: u8,
    diagnose: impl Fn(&Simulator, Option<LineFault>) -> Option<LineFault>,
) {
    let module = Loader::new().module(part).unwrap();
    for fault in faults(first) {
        assert_eq!(diagnose(&Simulator::with(module.clone(), Options::default()), fault), fault);
    }
}

#[test]
fn every_fault_is_named_on_the_pins_of_an_hd44780() {
    each_fault("RC1602B", 4, |sim, fault| on_pins(sim, Family::Hd44780, inject::<4>(sim, fault)));
    each_fault("RC1602B", 0, |sim, fault| on_pins(sim, Family::Hd44780, inject::<8>(sim, fault)));
}

#[test]
fn every_fault_is_named_after_a_driver_has_tried_its_luck() {
    each_fault("RC1602B", 4, |sim, fault| {
        let order = inject::<4>(sim, fault);
        let data = order.map(|line| sim.pin(Signal::Data(line)));
        let bus =
            lcd_runtime::bus::Gpio4::new(sim.pin(Signal::Rs), sim.pin(Signal::Enable(0)), data);
        Rc1602b::builder(bus, sim.delay()).init().unwrap().write_str("Hello").unwrap();
        on_pins(sim, Family::Hd44780, order)
    });
}

#[test]
fn every_fault_is_named_on_a_ks0108() {
    each_fault("RG12864B", 0, |sim, fault| {
        sim.pin(Signal::Select(0)).set_low().unwrap();
        on_pins(sim, Family::Ks0108, inject::<8>(sim, fault))
    });
}

#[test]
fn every_fault_is_named_behind_a_backpack() {
    each_fault("RC1602B", 4, |sim, fault| {
        let wiring = Backpack::new(0, 2, inject(sim, fault)).rw(1).backlight(3);
        let mut i2c = sim.pcf8574(0x27, wiring, 100);
        check_backpack(&mut i2c, 0x27, Wiring::PCF8574_COMMON, &mut sim.delay()).unwrap()
    });
}

#[test]
fn a_fault_of_a_control_line_is_not_blamed_on_a_data_line() {
    let module = Loader::new().module("RC1602B").unwrap();
    for (signal, high, expected) in [
        (Signal::Enable(0), false, NoAnswer),
        (Signal::Rw, false, NoAnswer),
        (Signal::Rs, false, NoAnswer),
        (Signal::Rs, true, Garbled),
    ] {
        let [narrow, wide] = [(); 2].map(|()| Simulator::with(module.clone(), Options::default()));
        narrow.tie_wire(signal, high);
        wide.tie_wire(signal, high);
        assert_eq!(on_pins(&narrow, Family::Hd44780, [4, 5, 6, 7]), Some(expected), "{signal}");
        assert_eq!(
            on_pins(&wide, Family::Hd44780, inject::<8>(&wide, None)),
            Some(expected),
            "{signal}"
        );
    }
    let sim = Simulator::with(module, Options::default().detached());
    let mut i2c = sim.pcf8574(0x27, common(), 100);
    assert_eq!(
        check_backpack(&mut i2c, 0x27, Wiring::PCF8574_COMMON, &mut sim.delay()),
        Ok(Some(NoAnswer))
    );
}

#[test]
fn a_driver_starts_cleanly_after_the_test() {
    let sim = Simulator::new("RC1602B").unwrap();
    assert_eq!(on_pins(&sim, Family::Hd44780, [4, 5, 6, 7]), None);
    sim.take_violations();
    sim.pin(Signal::Rw).set_low().unwrap();
    Rc1602b::builder(sim.gpio4(), sim.delay()).init().unwrap().write_str("Hi").unwrap();
    sim.assert_text(&["Hi"]);
    sim.assert_clean();
}

#[test]
fn shorts_are_found_on_an_8080_bus_without_a_strobe() {
    let sim = Simulator::new("RG240128B").unwrap();
    let mut data = inject::<8>(&sim, Some(Bridged(2, 6))).map(|line| sim.pin(Signal::Data(line)));
    let fault = check_shorts(&mut data, &mut sim.delay()).unwrap().unwrap();
    assert_eq!(fault.to_string(), "DB2 is shorted to DB6");
    assert_eq!(sim.counters().strobes, 0);
}
