//! `lcdgen compare` works out from a spec what firmware sends. Here the real drivers check its verdicts.

use crate::rig::*;
use embedded_graphics::Drawable;
use lcd_compare::{Board, Topic, Verdict, panel_words};
use lcd_runtime::{Module, graphics::TestImage, panels::*};
use lcd_sim::{BusKind, Loader, Options, Simulator, ViolationKind};

/// Runs firmware on each usual panel that has its size and its bus. Returns on how many it works, and not.
fn agrees<M: Module>((bus, name): (BusKind, &str), firmware: fn(&Simulator)) -> [usize; 2] {
    let (fitted, mut counts) = (spec_of(M::PART), [0; 2]);
    let shown = |module| {
        let sim = Simulator::with(module, Options::default().bus(bus));
        firmware(&sim);
        let is_hurried = sim
            .violations()
            .iter()
            .any(|it| matches!(it.kind, ViolationKind::Busy | ViolationKind::PowerOn));
        (
            sim.is_on(),
            is_hurried,
            if sim.codes().is_empty() { sim.dots() } else { Vec::new() },
            sim.codes(),
        )
    };
    let (board, expected) =
        (Board::any_for(fitted.clone()).with_bus(name).unwrap(), shown(fitted.clone()));
    for other in Loader::new().panels().unwrap() {
        let has_bus = other.buses().contains(&bus)
            && (bus != BusKind::Motorola || other.bus_widths().contains(&4));
        if has_bus && panel_words(&other) == panel_words(&fitted) {
            let (comparison, works) = (board.compare(&other), shown(other.clone()) == expected);
            let starts = comparison.verdict_on(Topic::StartUp) > Some(Verdict::NeedsChange);
            assert_eq!(
                starts,
                works,
                "{} on {}: {:#?}",
                M::PART,
                other.spec.part,
                comparison.findings
            );
            counts[usize::from(!works)] += 1;
        }
    }
    counts
}

#[test]
#[ignore = "slow"]
fn a_start_up_passes_exactly_where_the_real_driver_works() {
    macro_rules! dots {
        ($($panel:ident),+) => {[$(agrees::<$panel>((BusKind::Spi, "spi"), |sim| {
            let mut lcd = $panel::builder(sim.spi4(1000), sim.delay()).graphic().init().unwrap().buffered();
            TestImage.draw(&mut lcd).and_then(|()| lcd.flush()).unwrap();
        })),+]};
    }
    macro_rules! text {
        ($($panel:ident),+) => {[$(agrees::<$panel>((BusKind::Motorola, "6800-4bit"), |sim| {
            let mut lcd = $panel::builder(sim.gpio4(), sim.delay()).init().unwrap();
            lcd.clear().and_then(|()| lcd.write_str("The first row\nThe second")).unwrap();
        })),+]};
    }
    use lcd_runtime::modules::{Rc1602d, Weh001602a};
    let dots = dots!(
        Oled128x64Ssd1306,
        Oled128x64Ssd1309,
        Oled128x64Ssd1315,
        Oled128x64Sh1106,
        Lcd128x64St7565,
        Lcd128x64St7567,
        Lcd128x64Uc1701
    );
    let text = text!(Lcd16x2, Rc1602d, Weh001602a, Lcd16x2St7032);
    let [works, fails] =
        [0, 1].map(|at| dots.iter().chain(&text).map(|counts| counts[at]).sum::<usize>());
    println!("{works} work, {fails} do not");
    assert!(works > dots.len() + text.len() && fails > 40, "{works} and {fails}");
}
