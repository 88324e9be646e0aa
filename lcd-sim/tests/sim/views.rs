use crate::mcu::{E, Mcu, load, made_up, plain_16x2};
use lcd_sim::{Signal, Simulator};
use std::{fs, io::ErrorKind};

#[test]
fn text_is_printed_in_a_frame() {
    let mcu = Mcu::ready(made_up("panel = { columns = 8, rows = 2 }"));
    mcu.data(b"Hi\x80");
    assert_eq!(mcu.to_string(), "┌────────┐\n│Hi�     │\n│        │\n└────────┘");
}

#[test]
fn dots_are_printed_as_blocks_or_as_braille_on_a_wide_panel() {
    let narrow = Mcu::ready(load("WEH001602A"));
    narrow.commands(&[0x1F]);
    narrow.data(&[1, 2, 3]);
    assert!(narrow.to_string().contains("┐\n│▀▄█ "));
    let wide = Mcu::new(load("RG12864B"));
    wide.set(Signal::Select(0), false);
    wide.commands(&[0x3F, 0xB8, 0x40]);
    wide.data(&[0x0F, 0x00, 0x01, 0x08]);
    assert!(wide.to_string().contains("┐\n│⡇⢁"));
}

#[test]
#[should_panic(expected = "note: the display is switched off")]
fn a_failed_text_assertion_says_why_the_panel_is_blank() {
    Mcu::new(plain_16x2()).assert_text(&["Hi"]);
}

#[test]
#[should_panic(expected = "note: a buffered driver shows nothing until `flush`")]
fn a_blank_panel_that_is_on_suggests_a_flush() {
    Mcu::ready(plain_16x2()).assert_text(&["Hi"]);
}

#[test]
#[should_panic(expected = "but the panel shows")]
fn text_beyond_the_panel_does_not_match() {
    Mcu::ready(plain_16x2()).assert_text(&["                x"]);
}

#[test]
fn the_ending_chooses_the_picture_format() {
    let (sim, folder) = (Simulator::new("RC1602B").unwrap(), tempfile::tempdir().unwrap());
    for (name, start) in [("a.PNG", &b"\x89PNG"[..]), ("a.svg", b"<svg")] {
        sim.save_picture(folder.path().join(name)).unwrap();
        assert!(fs::read(folder.path().join(name)).unwrap().starts_with(start));
    }
    let refusal = sim.save_picture(folder.path().join("a.jpg")).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::InvalidInput);
}

#[test]
fn the_waveform_has_each_edge_at_its_time() {
    let (mcu, mut file) = (Mcu::new(plain_16x2()), Vec::new());
    assert!(mcu.write_vcd(&mut file).is_err());
    mcu.record();
    mcu.wait(7);
    mcu.set(E, true);
    mcu.set(E, false);
    mcu.write_vcd(&mut file).unwrap();
    let text = String::from_utf8(file).unwrap();
    assert!(text.contains("$var wire 1 # E $end"), "{text}");
    assert!(text.ends_with("$end\n#500000007\n1#\n#500000007\n0#\n#500000008\n"), "{text}");
}
