//! The thermostat at a desk. The arrow keys turn its knob, and Enter presses it.
//!
//! Given the path of a GIF, it records a tour of the menu instead.

mod app;
mod room;

mod content {
    lcd_content_macros::content!("app/content.toml");
}

use lcd_sim::{Button, Encoder, Live, Simulator};
use room::Room;
use std::{env, error::Error, io, path::Path};

lcd_sim::embassy_clock!();

const TOUR: &str = "1s enter enter right right right right enter right right enter left 300ms right \
                    enter right enter right 700ms right 700ms right 700ms left left enter right enter 7s";

struct Desk {
    sim: Simulator,
    knob: Encoder,
    button: Button,
    room: Room,
}

impl Desk {
    fn new() -> Self {
        let sim = Simulator::new("WEA012864D").expect("it is in the catalogue");
        Self { knob: sim.encoder(), button: sim.button(), room: Room::new(&sim), sim }
    }

    fn view(&self) -> Live {
        let room = self.room.clone();
        Live::new(&self.sim)
            .encoder("left", "right", &self.knob)
            .button("enter", &self.button)
            .key("s", "plug or unplug the sensor", move || room.air().has_sensor ^= true)
            .script(TOUR)
    }

    fn firmware(&self) {
        let bus = self.sim.i2c(400).with_device(app::SENSOR, self.room.clone());
        let board = app::Board {
            display: bus.clone(),
            sensor: bus,
            knob: self.knob.pins(),
            button: self.button.pin(),
            heater: self.room.clone(),
        };
        panic!("the display did not start: {}", self.sim.run(app::run(board)));
    }

    fn record(&self, path: &Path) -> io::Result<()> {
        let film = self.sim.film();
        self.view().play(TOUR, || self.firmware())?;
        film.save(path)
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let desk = Desk::new();
    match env::args_os().nth(1) {
        Some(path) => desk.record(path.as_ref())?,
        None => desk.view().run(|| desk.firmware())?,
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::fs;

    fn after(keys: &str) -> Desk {
        let desk = Desk::new();
        desk.view().play(keys, || desk.firmware()).unwrap();
        desk.sim.assert_clean();
        desk
    }

    #[test]
    fn the_menu_changes_the_settings() {
        let desk = after("enter enter right right left enter right enter");
        desk.sim.assert_text(&[
            "Settings",
            "",
            " Target        19.5°C",
            "→Heating          off",
            " Light              3",
            " Language     English",
            " Back",
        ]);
        desk.sim.assert_picture("pictures/menu.png");
    }

    #[test]
    fn the_menu_changes_the_language() {
        after("enter right right right enter left").sim.assert_text(&[
            "Ρυθμίσεις",
            "",
            " Στόχος        19,0°C",
            " Θέρμανση     ανοιχτή",
            " Φωτεινότητα        3",
            " Γλώσσα     →Ελληνικά",
            " Πίσω",
        ]);
    }

    #[test]
    fn a_higher_target_starts_the_heater() {
        let desk = after("right right right right 1s");
        assert!(desk.room.air().is_heated);
        desk.sim.assert_picture("pictures/heating.png");
    }

    #[test]
    fn a_lost_sensor_stops_the_heater() {
        assert!(!after("right right right right s").room.air().is_heated);
    }

    #[test]
    fn the_recording_is_the_same_each_time() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("tour.gif");
        let [first, second] =
            [(); 2].map(|()| Desk::new().record(&path).and_then(|()| fs::read(&path)).unwrap());
        assert!(first == second && first.starts_with(b"GIF89a"));
    }
}
