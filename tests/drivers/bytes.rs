//! Literal bytes from the datasheets, since the simulator reads the same specs as the drivers.
//! Bytes for the data register are written with bit 8 set.

use crate::rig::*;
use lcd_runtime::{
    Command, Module, Register, Step, checked,
    controllers::{hd44780u, lc7981, nt7108, ws0010},
    modules::*,
    position, text,
};

fn bytes<C>(command: Command<C>) -> Vec<u16> {
    let operand = u16::from(command.byte()) | u16::from(command.register() == Register::Data) << 8;
    command.select().map(u16::from).into_iter().chain([operand]).collect()
}

#[test]
fn hd44780_instructions() {
    use hd44780u::*;
    let function_set = checked!(try_function_set(Interface::FourBit, Lines::Two, Font::Normal));
    let table = [
        (clear(), 0x01),
        (home(), 0x02),
        (entry_mode(Direction::Increment, Autoscroll::Off), 0x06),
        (entry_mode(Direction::Decrement, Autoscroll::On), 0x05),
        (display_control(Display::On, Cursor::On, Blink::Off), 0x0E),
        (display_control(Display::Off, Cursor::Off, Blink::On), 0x09),
        (shift(Target::Display, Side::Left), 0x18),
        (shift(Target::Cursor, Side::Right), 0x14),
        (function_set, 0x28),
        (checked!(try_function_set(Interface::EightBit, Lines::One, Font::Tall)), 0x34),
        (set_cgram_address(checked!(CgramAddress::try_new(0x3F))), 0x7F),
        (set_ddram_address(checked!(DdramAddress::try_new(0x40))), 0xC0),
        (write_data(b'H'), 0x148),
    ];
    for (command, expected) in table {
        assert_eq!(bytes(command), [expected]);
    }
    assert_eq!(
        (read_status().register(), read_data().register()),
        (Register::Instruction, Register::Data)
    );
}

#[test]
fn lc7981_instructions() {
    use lc7981::*;
    let table = [
        (
            checked!(try_mode_control(
                Display::On,
                Role::Master,
                Blink::Off,
                Cursor::Off,
                Mode::Graphic,
                FontSource::BuiltIn
            )),
            [0x00, 0x32],
        ),
        (
            checked!(try_mode_control(
                Display::On,
                Role::Master,
                Blink::On,
                Cursor::On,
                Mode::Character,
                FontSource::BuiltIn
            )),
            [0x00, 0x3C],
        ),
        (character_pitch(checked!(Vp::try_new(8)), checked!(Hp::try_new(6))), [0x01, 0x75]),
        (character_count(checked!(Hn::try_new(256))), [0x02, 0xFF]),
        (time_division(checked!(Nx::try_new(80))), [0x03, 79]),
        (cursor_position(checked!(Cp::try_new(8))), [0x04, 0x07]),
        (start_address_low(0x34), [0x08, 0x34]),
        (start_address_high(0x12), [0x09, 0x12]),
        (cursor_address_low(0x34), [0x0A, 0x34]),
        (cursor_address_high(0x12), [0x0B, 0x12]),
        (write_data(0xA5), [0x0C, 0xA5]),
        (clear_bit(checked!(Nb::try_new(1))), [0x0E, 0]),
        (set_bit(checked!(Nb::try_new(8))), [0x0F, 7]),
    ];
    for (command, [select, operand]) in table {
        assert_eq!(bytes(command), [select, 0x100 | operand]);
    }
    assert_eq!((read_data().select(), read_busy().select()), (Some(0x0D), None));
    assert_eq!(<Controller as lcd_runtime::Controller>::RS_HIGH, Register::Instruction);
}

#[test]
fn nt7108_and_ws0010_instructions() {
    use nt7108::*;
    assert_eq!(bytes(display_control(Display::On)), [0x3F]);
    assert_eq!(bytes(set_column(checked!(Column::try_new(63)))), [0x7F]);
    assert_eq!(bytes(set_page(checked!(Page::try_new(7)))), [0xBF]);
    assert_eq!(bytes(set_start_line(checked!(StartLine::try_new(1)))), [0xC1]);
    assert_eq!(bytes(ws0010::mode_and_power(ws0010::Mode::Graphic, ws0010::Power::On)), [0x1F]);
    assert_eq!(bytes(ws0010::mode_and_power(ws0010::Mode::Character, ws0010::Power::On)), [0x17]);
}

#[test]
fn the_decoder_reads_operands_and_refuses_what_is_out_of_range() {
    use lc7981::{Hp, Instruction, Vp};
    let (vp, hp) = (checked!(Vp::try_new(8)), checked!(Hp::try_new(6)));
    assert_eq!(
        Instruction::decode(Some(0x01), Register::Data, 0x75),
        Some(Instruction::CharacterPitch { vp, hp })
    );
    assert_eq!(Instruction::decode(Some(0x01), Register::Data, 0x74), None);
    assert_eq!(Instruction::decode(Some(0x05), Register::Data, 0x00), None);
    let decode = |byte| hd44780u::Instruction::decode(None, Register::Instruction, byte);
    assert_eq!(
        [decode(0x02), decode(0x03), decode(0x00)],
        [Some(hd44780u::Instruction::Home), Some(hd44780u::Instruction::Home), None]
    );
}

#[test]
fn hitachis_init_and_a_line_of_text() {
    let sim = sim::<Rc1602b>();
    let mut lcd = Rc1602b::builder(sim.gpio8(), sim.delay()).init().unwrap();
    assert_eq!(written(&sim), [0x30, 0x30, 0x30, 0x38, 0x08, 0x01, 0x06, 0x0C]);
    lcd.write_at(position!(Rc1602b, 2, 1), text!(Rc1602b, "AБя")).unwrap();
    assert_eq!(written(&sim), [0xC2, 0x141, 0x1A0, 0x1C7]);
}

#[test]
fn the_four_bit_init_starts_with_single_nibbles() {
    let mut steps = Vec::new();
    Rc1602b::CONFIG.init_steps(4, |step| {
        steps.push(match step {
            Step::Strobe { byte, wait_ns } => (byte, wait_ns / 1000),
            Step::Send(command) => (command.byte(), 0),
            other => panic!("{other:?}"),
        })
    });
    assert_eq!(
        steps,
        [
            (0x30, 4100),
            (0x30, 100),
            (0x30, 100),
            (0x20, 100),
            (0x28, 0),
            (0x08, 0),
            (0x01, 0),
            (0x06, 0)
        ]
    );
}

#[track_caller]
fn assert_lc7981_setup(sim: &lcd_sim::Simulator, [mode, pitch, hn, nx]: [u16; 4]) {
    let bytes = written(sim);
    assert_eq!(bytes[2..8], [0x01, 0x100 | pitch, 0x02, 0x100 | hn, 0x03, 0x100 | nx]);
    assert_eq!(bytes[bytes.len() - 2..], [0x00, 0x100 | mode]);
}

#[test]
fn lc7981_set_ups() {
    let large = sim::<Rg160160b>();
    Rg160160b::builder(large.gpio8(), large.delay()).init().unwrap();
    assert_lc7981_setup(&large, [0x32, 0x07, 19, 159]);
    let small = sim::<Wg16080a>();
    Wg16080a::builder(small.gpio8(), small.delay()).init().unwrap();
    assert_lc7981_setup(&small, [0x32, 0x07, 19, 79]);
    Wg16080a::builder(small.gpio8(), small.delay()).text().init().unwrap();
    assert_lc7981_setup(&small, [0x30, 0x75, 25, 79]);
}

#[test]
fn each_font_table_of_the_ws0010_has_its_own_type() {
    let sim = sim::<Weh001602aRussian>();
    let mut lcd = Weh001602aRussian::builder(sim.gpio8(), sim.delay()).init().unwrap();
    assert_eq!(written(&sim)[..2], [0x3A, 0x17]);
    lcd.write_str("Жук").unwrap();
    sim.assert_text(&["Жук"]);
}

#[test]
fn constants_hold_the_datasheets_figures() {
    assert_eq!(
        [Rc1602b::PINS[0].name, Rc1602d::PINS[0].name].map(str::to_uppercase),
        ["VSS", "VDD"]
    );
    assert_eq!((Rc1202a::PINS.len(), Rc1202a::TIMING.write.enable_high_ns), (15, 460));
    assert_eq!(Rg160160b::ELECTRICAL.input_high.min.map(|level| level.mv_at(5000)), Some(2200));
    assert_eq!(Rc1602b::ELECTRICAL.input_high.min.map(|level| level.mv_at(5000)), Some(3500));
    // 37 µs and 1.52 ms at 270 kHz, stretched to 190 kHz.
    assert_eq!(hd44780u::write_data(0).execution_ns::<Rc1602d>(), 52_579);
    assert_eq!(hd44780u::clear().execution_ns::<Rc1602d>(), 2_160_000);
}
