//! Joining, direction, marks and fallbacks. Each text is compared with its glyphs as Unicode orders them.

use crate::{Folder, art, files};

/// Whether a text looks like some characters that stand from left to right as they are.
fn looks_like(folder: &Folder, fonts: &str, language: &str, text: &str, seen: &str) -> bool {
    let message = |name, text: &str| {
        format!("messages.{name} = {{ font = 'f', align = 'left', text = \"{text}\" }}\n")
    };
    // A non-joiner after each keeps them apart, and the override keeps their order.
    let seen: String = seen.chars().flat_map(|c| [c, '\u{200C}']).collect();
    let messages = message("a", text) + &message("b", &format!("\u{202D}{seen}"));
    let pictures = folder.pictures(&format!(
        "displays = ['RG160160B']\nlanguages = ['{language}']\n{fonts}\n{messages}"
    ));
    assert!(pictures[0].levels.contains(&1));
    pictures[0] == pictures[1]
}

fn bitmap_font() -> Folder {
    let characters =
        (' '..='~').chain('א'..='ת').chain('ء'..='ي').chain('\u{FE80}'..='\u{FEFC}').chain(['°']);
    Folder::new().with("f.bdf", files::bdf((5, 9), characters))
}

#[test]
fn arabic_is_joined_and_turned_in_bitmap_and_outline_fonts() {
    let folder = bitmap_font().with("f.ttf", dejavu::sans::regular());
    for font in ["fonts.f.file = 'f.bdf'", "fonts.f = { file = 'f.ttf', size = 16 }"] {
        // An initial seen, the final ligature of lam and alef, and a meem that stands alone.
        assert!(looks_like(&folder, font, "ar", "سلام", "\u{FEE1}\u{FEFC}\u{FEB3}"), "{font}");
        assert!(!looks_like(&folder, font, "ar", "سلام", "مالس"), "{font}");
        assert!(looks_like(&folder, font, "ar", "ضغط", "\u{FEC2}\u{FED0}\u{FEBF}"), "{font}");
    }
}

#[test]
fn hebrew_runs_leftward_around_numbers_latin_words_and_brackets() {
    let like = |text, seen| looks_like(&bitmap_font(), "fonts.f.file = 'f.bdf'", "he", text, seen);
    assert!(like("לחץ {bar:4.1} (בר).", ".(רב) 88.8 ץחל"));
    assert!(like("USB מחובר", "רבוחמ USB"));
    assert!(like("שעה {h:2}:{m:02}", "88:88 העש"));
    assert!(like("{t:2} °C", "88 °C"));
}

#[test]
fn each_line_of_leftward_text_is_turned_by_itself_and_starts_at_the_right() {
    let spec = "displays = ['RG160160B']\nlanguages = ['he']\nfonts.f.file = 'f.bdf'
messages.a = { font = 'f', width = 36, rows = 2, text = 'אב גד הוז' }
messages.b = { font = 'f', width = 36, rows = 2, align = 'left', text = \"\u{202D} דג בא\\n\u{202D}   זוה\" }";
    let space = "STARTCHAR s\nENCODING 32\nDWIDTH 6 0\nBBX 0 0 0 0\nBITMAP\nENDCHAR\nENDFONT";
    let pictures = Folder::new()
        .with("f.bdf", files::bdf((5, 9), 'א'..='ת').replace("ENDFONT", space))
        .pictures(spec);
    assert_eq!(art(&pictures[0]), art(&pictures[1]));
}

#[test]
fn a_fallback_gives_only_what_the_font_lacks() {
    let folder = Folder::new()
        .with("f.bdf", files::bdf((3, 2), "a".chars()))
        .with("g.bdf", files::bdf((2, 3), "a一".chars()));
    let fonts = "fonts.f = { file = 'f.bdf', fallbacks = ['g'] }\nfonts.g = { file = 'g.bdf', fallbacks = ['f'] }";
    let spec = format!(
        "displays = ['RG160160B']\nlanguages = ['zh']\n{fonts}\nmessages.m = {{ font = 'f', width = 7, text = 'a一' }}"
    );
    let picture = &folder.pictures(&spec)[0];
    // The line has grown for the taller glyph, and both stand on one baseline.
    for (x, y) in (0..7).flat_map(|x| (0..3).map(move |y| (x, y))) {
        let expected = match x {
            0..=2 => y > 0 && files::is_lit('a', x, y - 1),
            4..6 => files::is_lit('一', x - 4, y),
            _ => false,
        };
        assert_eq!(picture.level(x as usize, y as usize) == 1, expected, "{}", art(picture));
    }
}

#[test]
fn a_mark_joins_its_letter_and_a_typographic_sign_falls_back_to_a_plain_one() {
    let folder = Folder::new().with("f.bdf", files::bdf((5, 9), "é '-.".chars()));
    assert!(looks_like(&folder, "fonts.f.file = 'f.bdf'", "fr", "e\u{301}\u{A0}’–…", "é '-..."));
}

#[test]
fn chinese_breaks_between_characters_but_not_before_a_full_stop() {
    let folder = Folder::new().with("f.bdf", files::bdf((16, 16), "压力过高。".chars()));
    let message = |name, text| {
        format!("messages.{name} = {{ font = 'f', width = 64, rows = 2, text = \"{text}\" }}\n")
    };
    let messages = message("a", "压力过高。") + &message("b", "压力过\\n高。");
    let pictures = folder.pictures(&format!(
        "displays = ['RG160160B']\nlanguages = ['zh']\nfonts.f.file = 'f.bdf'\n{messages}"
    ));
    assert_eq!(pictures[0], pictures[1]);
}
