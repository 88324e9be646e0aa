//! The picture that follows from a spec alone, against the models that have their own opcodes.

use crate::{
    mcu::{Mcu, load},
    player::Player,
    wire::{Wire, common},
};
use lcd_sim::{BusKind, Module, Options, ViolationKind::*};
use lcd_spec::{Mode, values::Arg};
use std::{collections::BTreeSet, fs, sync::Arc};

fn without_model(part: &str) -> Mcu {
    let mut module = Module::clone(&load(part));
    Arc::make_mut(&mut module.controller).spec.simulator = None;
    Mcu::new(Arc::new(module))
}

#[test]
fn a_controller_without_a_layout_has_dark_dots() {
    let mut module = Module::clone(&load("WG16080A"));
    let chip = &mut Arc::make_mut(&mut module.controller).spec;
    (chip.simulator, chip.text, chip.graphics) = (None, None, None);
    // A chip that no instruction switches on is always on.
    chip.sequences.shift_remove("show");
    let sim = Mcu::new(Arc::new(module));
    assert!(sim.is_on() && !sim.dots().concat().contains(&true));
}

#[test]
fn it_decodes_and_gets_busy() {
    let mcu = without_model("WG16080A");
    mcu.write(true, 0x01);
    mcu.write(false, 0x75);
    assert_eq!(mcu.fetch(true), [0x80, 0x00]);
    assert_eq!(
        mcu.instructions(),
        ["character_pitch(vp = 8, hp = 6)", "read_busy(busy = yes)", "read_busy(busy = no)"]
    );
    mcu.write(false, 0x75);
    mcu.write(false, 0x75);
    assert_eq!((mcu.broken(), mcu.lit()), (vec![Busy], vec![]));
}

#[test]
fn it_takes_nibbles_when_only_four_lines_are_wired() {
    for four_bit in [false, true] {
        let mut mcu = without_model("RC1602B");
        mcu.four_bit = four_bit;
        mcu.commands(&[0x01, 0xC5]);
        assert_eq!(mcu.instructions(), ["clear", "set_ddram_address(ddram_address = 0x45)"]);
    }
}

#[test]
fn the_bare_strobes_of_init_bring_the_nibbles_into_step() {
    let mut mcu = without_model("RC1602B");
    mcu.four_bit = true;
    mcu.strobe(false, 0x80);
    mcu.hitachi_init();
    mcu.commands(&[0x48]);
    mcu.data(&[1, 2, 3, 4, 5, 6, 7, 8]);
    mcu.commands(&[0xC1, 0x1C]);
    mcu.data(b"a\x01");
    mcu.assert_text(&["", "  a①"]);
    assert_eq!(mcu.glyph_at(3, 1), [1, 2, 3, 4, 5, 6, 7, 8]);
}

#[test]
fn a_part_of_a_seek_keeps_the_rest_of_the_address() {
    let wire = Wire::new(load("RG12864B"), BusKind::Motorola, Options::default().follow_spec());
    wire.commands(&[0x3F, 0xC0, 0xB8, 0x45]);
    wire.data(&[0x11, 0x22]);
    wire.commands(&[0xB9]);
    wire.data(&[0x33]);
    assert_eq!([wire.column(5, 0), wire.column(6, 0), wire.column(7, 8)], [0x11, 0x22, 0x33]);
}

#[test]
fn the_picture_is_turned_and_moved_as_the_spec_says() {
    let is_upright = |options: Options, instructions: &[u8]| {
        let wire = Wire::new(common("ch1120", ""), BusKind::Spi, options);
        wire.commands(&[0xAC, 0x00, 0xA8, 0x7F, 0xAD, 0x02, 0xAF]);
        wire.commands(instructions);
        wire.commands(&[0x21, 0x00, 0x3F, 0x22, 0x00, 0x7F]);
        wire.data(&[0x21, 0x43, 0x65]);
        (0..6).all(|x| u16::from(wire.level(x, 0)) == x + 1)
    };
    let upright = [0xA0, 0xC8, 0xA3, 0x01, 0xD3, 0x10];
    assert!(is_upright(Options::default().follow_spec(), &upright));
    for (at, byte) in [(0, 0xA1), (1, 0xC0), (3, 0x00), (5, 0x0C)] {
        let mut wrong = upright;
        wrong[at] = byte;
        assert!(!is_upright(Options::default().follow_spec(), &wrong), "{byte:02X}");
        assert!(!is_upright(Options::default(), &wrong), "{byte:02X}");
    }
}

fn pattern(x: u16, y: u16) -> bool {
    (x * 3 + y * 5 + x / 7 * (y / 3)) % 11 < 4
}

fn assert_dots(player: &Player, what: &str, lit: impl Fn(u16, u16) -> bool) {
    let rows = player.sim().dots().into_iter().zip(0..);
    let mut all =
        rows.flat_map(|(row, y)| row.into_iter().zip(0..).map(move |(seen, x)| (seen, x, y)));
    let wrong = all.find(|(seen, x, y)| *seen != lit(*x, *y));
    assert_eq!(wrong, None, "{what}: {:?}", player.sim().hints());
}

/// Draws, and works every control. Both models must show what was meant, and so the same.
fn exercise(module: &Arc<Module>, mode: Mode, bus: BusKind, options: Options, what: &str) {
    let mut player = Player::new(Wire::new(module.clone(), bus, options), mode);
    let (spec, (width, height)) = (&module.controller.spec, module.dots());
    player.run("init", &[]);
    assert!(!player.sim().is_on(), "{what}");
    if mode == Mode::Text || spec.text.as_ref().is_some_and(|text| text.overlay) {
        let (columns, rows) = player.grid();
        let letter =
            |at: usize| if mode == Mode::Text { char::from(b'A' + (at % 23) as u8) } else { ' ' };
        let text: Vec<String> =
            (0..rows).map(|row| (row * columns..).take(columns).map(letter).collect()).collect();
        player.print(&text);
        player.run("show", &[(Arg::On, 1)]);
        assert_eq!(player.sim().text(), text, "{what}");
    }
    if mode == Mode::Graphics {
        player.draw(pattern);
        player.run("show", &[(Arg::On, 1)]);
        assert_dots(&player, what, pattern);
    }
    if let Some(control) = &spec.controls.contrast {
        player.set(control, 0x25);
        assert_eq!(player.sim().contrast(), Some(0x25), "{what}");
    }
    if let (Some(across), Some(down), Some(invert)) =
        (&spec.controls.mirror_x, &spec.controls.mirror_y, &spec.controls.invert)
    {
        [across, down, invert].into_iter().for_each(|control| player.set(control, 1));
        player.draw(pattern);
        // Only a panel of 64 rows is a ring.
        let line = if height == 64 { 3 } else { 0 };
        if spec.sequences.contains_key("scroll") {
            player.run("scroll", &[(Arg::Line, line.into())]);
        }
        assert_dots(&player, what, |x, y| {
            !pattern(width - 1 - x, (height - 1 - y + line) % height)
        });
        assert!(player.sim().is_inverted(), "{what}");
    }
    assert!(player.sim().is_on() && !player.sim().is_asleep(), "{what}");
    if let Some(control) = &spec.controls.sleep {
        player.run("show", &[]);
        player.set(control, 1);
        // No instruction of these two carries the setting, so their specs alone show only a blank.
        let only_blanks = ["RA8835", "ST7920"].contains(&&*spec.name);
        assert!(!player.sim().is_on() && (only_blanks || player.sim().is_asleep()), "{what}");
    }
    assert_eq!(player.sim().violations().first(), None, "{what}");
}

/// The starting points whose names begin so, in every mode: by the spec on one bus, and by the
/// chip's own model on each that it has.
fn exercise_all(prefixes: &[&str]) {
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../specs/common")).unwrap();
    let files: BTreeSet<_> =
        files.map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
    let names =
        files.iter().map(|file| file.trim_start_matches("common-").trim_end_matches(".toml"));
    let mut chips = BTreeSet::new();
    for name in names.filter(|name| prefixes.iter().any(|prefix| name.starts_with(prefix))) {
        let (module, options) = (common(name, ""), Options::default().strict());
        let is_new_chip = chips.insert(module.controller.id.clone()) && module.chips() == 1;
        let buses = if is_new_chip { module.controller.bus_kinds() } else { module.buses() };
        for mode in module.modes() {
            let what = format!("{name}, {mode:?}");
            exercise(
                &module,
                mode,
                module.buses()[0],
                options.follow_spec(),
                &format!("{what}, by its spec"),
            );
            for bus in buses.iter().take(if is_new_chip { usize::MAX } else { 1 }) {
                exercise(&module, mode, *bus, options, &format!("{what}, {bus}"));
            }
        }
    }
    assert!(!chips.is_empty());
}

macro_rules! agree {
    ($($name:ident: $prefixes:expr,)*) => {
        mod both_models_agree_on {
            $(#[test]
            fn $name() {
                super::exercise_all(&$prefixes);
            })*
        }
    };
}

agree! {
    hd44780: ["1601", "2004", "4004"],
    lc7981: ["lc7981"],
    nt7108: ["nt7108"],
    ra6963: ["ra6963"],
    ra8835: ["ra8835"],
    rw1063: ["rw1063"],
    sbn1661g: ["sbn1661g"],
    sh1106: ["sh1106"],
    sh1107: ["sh1107"],
    ssd130x: ["ssd130", "ssd1315"],
    st7032: ["st7032", "st7036"],
    st756x: ["st756", "plain-st7567"],
    st7920: ["st7920"],
    uc1608: ["uc1608"],
    ws0010: ["ws0010-100", "ws0010-2004", "ws0010-8080"],
}
