//! What the catalogue's `init` sequences spell, against the datasheets' own listings.

use lcd_spec::{Loader, Mode, Module, model::Step};

/// The opcode and operands of each instruction in `init`.
fn init(module: &Module) -> Vec<Vec<u8>> {
    let (chip, settings) = (&module.controller, module.settings(Mode::Graphics, &[]).unwrap());
    let call = settings.evaluator().on_usual_bus();
    let encode = |step: &Step| {
        let instruction = &chip.spec.instructions[step.send.as_ref()?];
        call.takes(step).then(|| chip.encode(instruction, |name| call.sends(step, name)))
    };
    chip.program("init").unwrap().iter().filter_map(encode).collect()
}

fn init_of(base: &str, more: &str) -> Vec<Vec<u8>> {
    init(&crate::check(&format!("extends = '{base}'\npart = 'X'\n{more}")).into_module().unwrap())
}

/// `listing` is instructions in hexadecimal, with commas between them. Others may come in between.
#[track_caller]
fn assert_sends(sent: &[Vec<u8>], listing: &str) {
    let mut rest = sent.iter();
    for instruction in listing.split(',') {
        let bytes = instruction.split_whitespace().map(|it| u8::from_str_radix(it, 16).unwrap());
        let bytes: Vec<u8> = bytes.collect();
        assert!(rest.any(|it| *it == bytes), "no {instruction} at its place in {sent:02X?}");
    }
}

#[test]
fn the_wea012864d_gets_the_listing_of_its_datasheet() {
    let sent = init(&Loader::new().module("WEA012864D").unwrap());
    // Section 6.2, which leaves the contrast open and ends by switching the display on.
    assert_sends(&sent, "AE, D5 80, A8 3F, D3 00, 40, DA 12, D9 22, DB 30, A4, A6");
    // The listing has these before DA, but drivers send them after the rest.
    assert_sends(&sent, "A6, A1, C8, 8D 14");
}

#[test]
fn the_oled_controllers_default_to_the_values_of_a_reset() {
    assert_sends(&init_of("common-ssd1306", ""), "D5 80, A8 3F, DA 12, D9 22, DB 20, 81 7F");
    assert_sends(&init_of("common-ssd1305", ""), "AD 8E, D8 00, D5 70, D9 22, DB 34, 81 80");
    assert_sends(&init_of("common-ssd1309", ""), "FD 12, D5 70, D9 22, DB 34, 81 7F");
    assert_sends(&init_of("common-sh1106", ""), "DA 12, D5 50, D9 22, DB 35, 32, AD 8B, 81 80");
}

#[test]
fn the_sh1106_has_its_precharge_in_the_other_half_of_the_byte() {
    assert_sends(&init_of("common-ssd1306", "settings.precharge = 15"), "D9 F2");
    assert_sends(&init_of("common-sh1106", "settings.precharge = 15"), "D9 2F");
}

#[test]
fn the_st7567a_gets_the_refresh_of_its_page_52() {
    let sent = init_of("common-st7567a", "settings.commons_reversed = 'no'");
    assert_sends(&sent, "E3, A2, A0, C0, 24, 81 20, 2F");
}

#[test]
fn the_ra8835_gets_the_system_set_of_its_page_61() {
    let sent = init(&Loader::new().module("WG320240B0").unwrap());
    assert_sends(&sent, "40 30 87 07 27 2F EF 28 00, 5A 00, 4C");
}

#[test]
fn the_ra6963_gets_the_row_length_of_its_font() {
    // The application notes' page 22: 1EH bytes for 240 dots in 8x8, and 28H in 6x8.
    assert_sends(&init_of("common-ra6963", ""), "90, 41 1E 00, 43 1E 00, 80");
    assert_sends(&init_of("common-ra6963", "settings.font_width = 6"), "41 28 00, 43 28 00");
}
