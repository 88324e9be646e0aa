//! The bring-up firmware on the simulator, with an OLED and a backpack that has a broken wire.

mod steps;

use lcd_sim::{Backpack, Signal, Simulator};
use std::{error::Error, fmt, str::Bytes};

/// Gives prepared answers, and keeps the dialogue.
struct Dialogue(Bytes<'static>, String);

impl fmt::Write for Dialogue {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.1.write_str(text)
    }
}

impl steps::Console for Dialogue {
    fn key(&mut self) -> u8 {
        let key = self.0.next().expect("an answer is prepared for each question");
        self.1 += &format!("> {}\n", char::from(key));
        key
    }
}

fn bench() -> Result<[Simulator; 2], lcd_sim::Report> {
    let oled = Simulator::new("oled128x64-ssd1306")?;
    Ok([oled.beside("lcd20x4")?, oled])
}

fn dialogue([text, oled]: &[Simulator; 2], answers: &'static str) -> String {
    let wiring = Backpack::new(0, 2, [4, 5, 6, 7]).rw(1).backlight_through_npn(3);
    let mut i2c = oled.i2c(100).with_display(text.pcf8574(0x27, wiring, 100));
    let mut console = Dialogue(answers.bytes(), String::new());
    steps::run(&mut i2c, &mut oled.delay(), &mut console);
    console.1
}

fn main() -> Result<(), Box<dyn Error>> {
    let displays = bench()?;
    displays[0].cut_wire(Signal::Data(5));
    println!("{}{}", dialogue(&displays, "yynny"), displays[1]);
    Ok(())
}

#[test]
fn sound_displays_show_their_patterns() {
    let displays = bench().unwrap();
    assert!(dialogue(&displays, "yynny").contains("the lines are good"));
    assert_eq!(displays[0].text()[3], "D234567890123456789D");
    assert_eq!(displays[1].contrast(), Some(34));
    displays[1].assert_clean();
}

#[test]
fn a_broken_wire_is_named() {
    let displays = bench().unwrap();
    displays[0].cut_wire(Signal::Data(5));
    assert!(dialogue(&displays, "yn").contains("wiring PCF8574_COMMON\nDB5 is open\n"));
}

#[test]
fn nothing_is_driven_without_consent() {
    let displays = bench().unwrap();
    assert!(dialogue(&displays, "n\r\nN").ends_with("done\n"));
    assert!(displays.iter().all(|sim| sim.transfers().is_empty() && sim.counters().strobes == 0));
}
