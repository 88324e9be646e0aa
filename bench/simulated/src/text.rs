//! The shared program on an RC1602D.

use crate::{NO_FAULT, print_heading};
use embedded_hal::{
    delay::DelayNs,
    digital::{ErrorType, OutputPin, StatefulOutputPin},
};
use lcd_bench_programs::{self as programs, ROWS, Wires, peers};
use lcd_runtime::{
    Module, Timing,
    bus::{Backpack, Wiring},
    modules::Rc1602d,
    position, text,
};
use lcd_sim::{Options, Signal, Simulator, ViolationKind};
use std::convert::Infallible;

#[derive(Clone, Copy, Debug)]
enum Driver {
    Ours,
    OursExact,
    OursAt270,
    ByHand,
    Lcd,
    Lcd1602,
    Hd44780,
}

impl Driver {
    const ALL: [Self; 7] = [
        Self::Ours,
        Self::OursExact,
        Self::OursAt270,
        Self::ByHand,
        Self::Lcd,
        Self::Lcd1602,
        Self::Hd44780,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Ours => "lcd-runtime",
            Self::OursExact => "lcd-runtime, exact delay",
            Self::OursAt270 => "lcd-runtime, exact delay and 270 kHz",
            Self::ByHand => "hand-written",
            Self::Lcd => "lcd 0.4.1",
            Self::Lcd1602 => "lcd1602-driver 0.3.0",
            Self::Hd44780 => "hd44780-driver 0.4.0",
        }
    }
}

struct Run {
    init_ns: u64,
    redraw_ns: u64,
    violations: usize,
    /// Those of the violations that are strobes while busy.
    early: usize,
    is_right: bool,
}

/// The type of a backlight pin that is not there.
enum NoBacklight {}

impl ErrorType for NoBacklight {
    type Error = Infallible;
}

impl OutputPin for NoBacklight {
    fn set_low(&mut self) -> Result<(), Infallible> {
        match *self {}
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        match *self {}
    }
}

impl StatefulOutputPin for NoBacklight {
    fn is_set_high(&mut self) -> Result<bool, Infallible> {
        match *self {}
    }

    fn is_set_low(&mut self) -> Result<bool, Infallible> {
        match *self {}
    }
}

fn display(khz: u32) -> Simulator {
    crate::display(Rc1602d::PART, Options::default().clock_khz(khz))
}

/// The display has been powered for a while, since not every driver waits for that.
fn run(driver: Driver, khz: u32) -> Run {
    let sim = display(khz);
    sim.delay().delay_ms(50);
    let (start_ns, mut ready_ns) = (sim.now_ns(), 0);
    let (ready, delay) = (|| ready_ns = sim.now_ns(), sim.delay());
    let data = [4, 5, 6, 7].map(|line| sim.pin(Signal::Data(line))).into();
    let wires = Wires { rs: sim.pin(Signal::Rs), e: sim.pin(Signal::Enable(0)), data };
    let exact = Timing::new().exact_delay();
    let outcome = match driver {
        Driver::Ours => programs::ours(wires, delay, ready),
        Driver::OursExact => {
            programs::ours_from(Rc1602d::builder(sim.gpio4(), delay).timing(exact), ready)
        }
        Driver::OursAt270 => {
            let tuned = exact.oscillator_khz(270);
            programs::ours_from(Rc1602d::builder(sim.gpio4(), delay).timing(tuned), ready)
        }
        Driver::ByHand => programs::by_hand(wires, delay, ready),
        Driver::Lcd => programs::lcd(wires, delay, ready),
        Driver::Lcd1602 => programs::lcd1602_driver::<_, NoBacklight>(wires, delay, ready),
        Driver::Hd44780 => programs::hd44780_driver(wires, delay, ready),
    };
    Run {
        init_ns: ready_ns - start_ns,
        redraw_ns: sim.now_ns() - ready_ns,
        violations: sim.violations().len(),
        early: sim.violations().iter().filter(|found| found.kind == ViolationKind::Busy).count(),
        is_right: outcome.is_some() && sim.text() == ROWS,
    }
}

/// A way to redraw through a PCF8574.
#[derive(Clone, Copy, Debug)]
enum Backpacked {
    WriteAt,
    WriteStr,
    Ascii,
    Hd44780Driver,
}

struct Traffic {
    bytes: u64,
    transactions: u64,
    ns: u64,
    violations: usize,
}

fn through_backpack(way: Backpacked, khz: u16) -> Traffic {
    let sim = display(190);
    sim.delay().delay_ms(50);
    let wiring = lcd_sim::Backpack::new(0, 2, [4, 5, 6, 7]).rw(1).backlight(3);
    let i2c = sim.pcf8574(0x27, wiring, khz.into());
    let note = || (sim.counters(), sim.now_ns(), sim.violations().len());
    let builder = |i2c| {
        let bus = Backpack::pcf8574(i2c, 0x27, Wiring::PCF8574_COMMON).clock_khz(khz);
        Rc1602d::builder(bus, sim.delay())
    };
    let mut before = note();
    let ready = || before = note();
    match way {
        Backpacked::WriteAt => programs::ours_from(builder(i2c), ready).expect(NO_FAULT),
        Backpacked::Hd44780Driver => {
            peers::hd44780_driver_on_backpack(i2c, sim.delay(), ready).expect(NO_FAULT)
        }
        Backpacked::WriteStr | Backpacked::Ascii => {
            let mut lcd = builder(i2c).init().expect(NO_FAULT);
            before = note();
            for (start, row) in
                [position!(Rc1602d, 0, 0), position!(Rc1602d, 0, 1)].into_iter().zip(ROWS)
            {
                lcd.set_position(start).expect(NO_FAULT);
                let is_ascii = matches!(way, Backpacked::Ascii);
                if is_ascii { lcd.ascii().write_str(row) } else { lcd.write_str(row) }
                    .expect(NO_FAULT);
            }
        }
    }
    assert_eq!(sim.text(), ROWS);
    let after = note();
    Traffic {
        bytes: after.0.i2c_bytes - before.0.i2c_bytes,
        transactions: after.0.i2c_transactions - before.0.i2c_transactions,
        ns: after.1 - before.1,
        violations: after.2 - before.2,
    }
}

fn writes_for_one_cell() -> usize {
    let sim = display(190);
    let mut lcd = Rc1602d::builder(sim.gpio4(), sim.delay()).init().expect(NO_FAULT).buffered();
    for reading in [text!(Rc1602d, "71.5 C"), text!(Rc1602d, "71.6 C")] {
        sim.take_transfers();
        lcd.write_at(position!(Rc1602d, 10, 0), reading);
        lcd.flush().expect(NO_FAULT);
    }
    sim.transfers().len()
}

pub fn print() {
    print_heading(&[
        "Driver",
        "Init, ms",
        "Redraw, µs",
        "Violations (while busy) at 270 kHz",
        "At 190 kHz",
    ]);
    for driver in Driver::ALL {
        let runs = [270, 190].map(|khz| run(driver, khz));
        let [typical, slow] = runs.each_ref().map(|run| {
            let text = if run.is_right { "" } else { ", wrong text" };
            format!("{} ({}){text}", run.violations, run.early)
        });
        let (init_ms, redraw_us) = (runs[0].init_ns as f64 / 1e6, runs[0].redraw_ns as f64 / 1e3);
        println!("| {} | {init_ms:.1} | {redraw_us:.0} | {typical} | {slow} |", driver.name());
    }

    print_heading(&["PCF8574 redraw", "I²C bytes", "Transactions", "Time, ms", "Violations"]);
    for khz in [100, 400] {
        use Backpacked::*;
        for way in [WriteAt, WriteStr, Ascii, Hd44780Driver] {
            let Traffic { bytes, transactions, ns, violations } = through_backpack(way, khz);
            let ms = ns as f64 / 1e6;
            println!(
                "| {way:?} at {khz} kHz | {bytes} | {transactions} | {ms:.1} | {violations} |"
            );
        }
    }
    println!("\nOne changed cell, buffered: {} bus writes", writes_for_one_cell());
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_redraw_is_within_two_percent_of_the_limit_on_an_exact_delay_and_a_quarter_more_on_any() {
        use Driver::*;
        for (driver, khz, most_us) in
            [(OursAt270, 270, 1305), (OursExact, 190, 1834), (Ours, 190, 2278)]
        {
            let run = run(driver, khz);
            assert!(run.redraw_ns <= most_us * 1000, "{} ns at {khz} kHz", run.redraw_ns);
            assert_eq!((run.violations, run.is_right), (0, true));
        }
    }

    #[test]
    fn the_hand_written_driver_has_the_same_traffic() {
        let [ours, by_hand] = [true, false].map(|is_ours| {
            let sim = display(190);
            let (rs, e, data, _) = sim.gpio4().release();
            let (wires, delay) = (Wires { rs, e, data: data.into() }, sim.delay());
            if is_ours {
                programs::ours(wires, delay, || ())
            } else {
                programs::by_hand(wires, delay, || ())
            };
            sim.assert_text(&ROWS);
            (sim.transfers(), sim.counters())
        });
        assert_eq!(ours, by_hand);
    }

    #[test]
    fn a_backpack_redraw_takes_at_most_150_bytes() {
        for way in [Backpacked::WriteAt, Backpacked::WriteStr, Backpacked::Ascii] {
            let Traffic { bytes, violations, .. } = through_backpack(way, 100);
            assert!(
                bytes <= 150 && violations == 0,
                "{way:?}: {bytes} bytes, {violations} violations"
            );
        }
    }

    #[test]
    fn one_cell_takes_two_writes() {
        assert_eq!(writes_for_one_cell(), 2);
    }
}
