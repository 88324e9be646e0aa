//! OLEDs whose glass has fewer rows or columns than the chip's memory.

use crate::{
    player::Player,
    wire::{Wire, common},
};
use lcd_sim::{BusKind, Options};
use lcd_spec::{Mode, values::Arg};

const CHIPS: [&str; 4] = ["ssd1305", "ssd1306", "ssd1309", "sh1106"];

fn pattern(x: u16, y: u16) -> bool {
    x % 32 == y || x == 0
}

fn started(chip: &str, (width, height): (u16, u16), settings: &str) -> Player {
    let panel = format!("panel = {{ width = {width}, height = {height}, duty = {height} }}");
    let module = common(chip, &format!("{panel}\n{settings}"));
    let player = Player::new(Wire::new(module, BusKind::Spi, Options::default()), Mode::Graphics);
    player.run("init", &[]);
    player.draw(pattern);
    player.run("show", &[(Arg::On, 1)]);
    player
}

fn mirror_y(player: &mut Player) {
    let controller = player.sim().module().controller.clone();
    player.set(controller.spec.controls.mirror_y.as_ref().unwrap(), 1);
}

fn shows(player: &Player, lit: impl Fn(u16, u16) -> bool) -> bool {
    (0..32).all(|y| (0..128).all(|x| player.sim().dot(x, y) == lit(x, y)))
}

/// The fifth column of the SSD1306's tables 10-1 and 10-2: the commons that show rows 8 and 0.
#[test]
fn the_offset_moves_the_rows_along_the_commons_and_leaves_the_others_idle() {
    for (scan, rows, row_8, row_0, idle) in [(0xC0, 56, 0, 56, 48), (0xC8, 48, 47, 55, 0)] {
        // On this glass, row n is COMn.
        let module = common("ssd1306", "settings.commons_reversed = 'no'");
        let wire = Wire::new(module, BusKind::Spi, Options::default());
        wire.commands(&[0xA1, 0x8D, 0x14, 0xAF, scan, 0xA8, rows - 1, 0xD3, 8]);
        for (page, bytes) in [(0xB0, [0x01, 0x00]), (0xB1, [0x00, 0x01])] {
            wire.commands(&[page, 0x00, 0x10]);
            wire.data(&bytes);
        }
        let seen = [row_0, row_8].map(|y| [wire.dot(0, y), wire.dot(1, y)]);
        assert_eq!(seen, [[true, false], [false, true]]);
        wire.commands(&[0xA5]);
        assert_eq!(wire.column(0, idle), 0);
    }
}

#[test]
fn a_scroll_brings_in_dark_rows() {
    for chip in CHIPS {
        let mut player = started(chip, (128, 32), "");
        let scrolled = |x, y| y < 12 && pattern(x, y + 20);
        player.run("scroll", &[(Arg::Line, 20)]);
        assert!(shows(&player, scrolled), "{chip}");
        mirror_y(&mut player);
        assert!(shows(&player, |x, y| scrolled(x, 31 - y)), "{chip}");
        player.run("resync", &[]);
        player.run("show", &[(Arg::On, 1)]);
        assert!(shows(&player, |x, y| pattern(x, 31 - y)), "{chip}");
    }
}

#[test]
fn a_mirrored_picture_stays_on_glass_that_has_an_offset() {
    for chip in CHIPS {
        let mut player = started(chip, (128, 32), "settings.row_offset = 16");
        assert!(shows(&player, pattern), "{chip}");
        mirror_y(&mut player);
        assert!(shows(&player, |x, y| pattern(x, 31 - y)), "{chip}");
    }
}

/// No datasheet of such glass is at hand, so these are the COM pins and first columns of u8g2.
#[test]
fn the_defaults_suit_the_usual_sizes() {
    for (chip, size, com_pins, first_column) in [
        ("ssd1306", (128, 32), 0x02, 0),
        ("ssd1306", (96, 16), 0x02, 0),
        ("ssd1306", (72, 40), 0x12, 28),
        ("ssd1306", (64, 48), 0x12, 32),
        ("ssd1306", (64, 32), 0x12, 32),
        ("ssd1305", (128, 32), 0x12, 4),
        ("sh1106", (128, 32), 0x12, 2),
    ] {
        let sent = started(chip, size, "").sim().transfers();
        let after = |opcode| sent.iter().skip_while(|it| it.byte != opcode).nth(1).unwrap().byte;
        let column = after(if chip == "sh1106" { 0x10 } else { 0x21 });
        assert_eq!((after(0xDA), column), (com_pins, first_column), "{chip}, {size:?}");
    }
}
