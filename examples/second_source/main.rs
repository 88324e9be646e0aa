//! One firmware finds an SSD1306 or an SH1106, and shows the same menu on either.

mod app;

use lcd_sim::Simulator;
use std::error::Error;

const PARTS: [&str; 2] = ["OLED128X64-SSD1306", "OLED128X64-SH1106"];

/// What the MCU does after each reset.
fn firmware(sim: &Simulator, chosen: i32) -> Result<(), Box<dyn Error>> {
    let mut buffer = app::Buffer::new();
    let mut lcd = app::start(sim.i2c(400), sim.delay(), &mut buffer)?;
    Ok(app::menu(&mut lcd, chosen)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    for part in PARTS {
        let sim = Simulator::new(part)?;
        firmware(&sim, 1)?;
        println!("{part}\n{sim}");
    }
    Ok(())
}

#[test]
fn either_display_shows_the_menu_from_power_on_and_after_a_reset() {
    let sims = PARTS.map(|part| Simulator::new(part).unwrap());
    for chosen in 0..3 {
        sims.iter().for_each(|sim| firmware(sim, chosen).unwrap());
        let [one, other] = sims.each_ref().map(Simulator::dots);
        let bar: Vec<_> = (0..64).filter(|y| one[*y][127]).collect();
        assert_eq!(bar, Vec::from_iter((0..12).map(|y| 12 * chosen as usize + y)));
        assert!(one == other, "{}\n{}", sims[0], sims[1]);
    }
    sims.iter().for_each(Simulator::assert_clean);
}
