//! What a spec is refused for, and where.

use crate::{Folder, files};

const CELLS: &str = "displays = ['RC1602B', 'LCD20X4']\nlanguages = ['en', 'de']\n";
const DOTS: &str = "displays = ['OLED128X64-SSD1306', 'RG160160B']\nlanguages = ['en']\n";

#[test]
fn every_kind_of_mistake_is_reported_in_one_run() {
    let spec = "[messages.long]
en = 'Pressure {bar:3} bar ok'
de = 'Kesseldruck {bar:3} bar zu hoch'
[messages.lost]
rows = 2
columns = 12
en = 'Close the inlet valve now'
de = 'Einlassventil zu'
[messages.foreign]
en = '压力'
[messages.slots]
en = 'Превышение давл'
de = 'Druck {bar:2}'
";
    let expected = [
        "content.toml:13 translation: `foreign` has no text in `de`",
        "content.toml:17 fields: `slots` has `{bar:2}` in `de`, but no field in `en`",
        "content.toml:6 fit: on RC1602B, `long` in `en` needs 19 columns, but its box has 16",
        "content.toml:7 fit: on RC1602B, `long` in `de` needs 27 columns, but its box has 16",
        "content.toml:11 fit: on RC1602B and LCD20X4, `lost` in `en` needs 3 rows of 12 columns, but its box has 2, which loses `now`",
        "content.toml:12 fit: on RC1602B and LCD20X4, `lost` in `de` has the word `Einlassventil` of 13 columns, but its box has 12",
        "content.toml:14 character: on RC1602B and LCD20X4, `foreign` in `en` cannot show `力` (U+529B), `压` (U+538B)",
        "content.toml:7 fit: on LCD20X4, `long` in `de` needs 27 columns, but its box has 20",
        "content.toml:16 slots: on LCD20X4, `slots` in `en` needs 8 glyph slots, for П в д и л н ш ы, but there are 7",
    ];
    let spec = format!("own_slots = 1\n{CELLS}{spec}");
    assert_eq!(Folder::new().problems(&spec), expected);
}

#[test]
fn the_messages_of_a_group_share_the_slots() {
    let messages =
        "messages.a.text = 'Давление'\nmessages.b.text = 'Нагрев'\nmessages.c.text = 'Пуск'\n";
    let problems = |groups| {
        Folder::new()
            .problems(&format!("displays = ['LCD20X4']\nlanguages = ['ru']\n{messages}{groups}"))
    };
    assert_eq!(problems("groups.x = ['a', 'b']\ngroups.y = ['b', 'c']"), [""; 0]);
    let expected = "content.toml:8 slots: on LCD20X4, the group `x` in `ru` needs 8 glyph slots, for Д П в г и к л н, but there are 7";
    assert_eq!(problems("own_slots = 1\ngroups.x = ['a', 'b', 'c']"), [expected]);
}

#[test]
fn latin_cyrillic_and_greek_show_on_every_rom() {
    let letters =
        ('À'..='ž').chain('Ș'..='ț').chain('Ά'..='ώ').chain('Ѐ'..='џ').chain("Ґґ".chars());
    let letters = letters.filter(|c| c.is_alphabetic() && !"ĸŉ".contains(*c));
    let messages: String =
        letters.map(|c| format!("messages.u{:x}.text = '{c}'\n", u32::from(c))).collect();
    let displays = "'RC1602B', 'LCD16X2', 'LCD16X2-ST7032', 'WEH001602A', 'WEH001602A:russian', 'WEH001602A:european2'";
    assert_eq!(
        Folder::new().problems(&format!("displays = [{displays}]\nlanguages = ['en']\n{messages}")),
        [""; 0]
    );
}

#[test]
fn each_wrong_spec_has_one_error_that_names_its_cause() {
    let font = "fonts.f.file = 'f.bdf'\n";
    let cases = [
        (CELLS, "messages.m = { text = 'a', colums = 3 }", "unknown key `messages.m.colums`"),
        (
            CELLS,
            "messages.m = { text = 'a', fr = 'b' }",
            "`fr`, which is not one of the `languages`",
        ),
        (
            CELLS,
            "messages.m = { text = 'a', columns = 17 }",
            "on RC1602B, the box of `m` has 17 columns",
        ),
        (CELLS, "messages.m = { text = 'a', rows = 0 }", "cannot be 0"),
        (CELLS, "messages.m = { text = 'a', font = 'f' }", "the spec has no font `f`"),
        (CELLS, "messages.m = 'a'", "has the wrong type"),
        (CELLS, "messages.m = { en = 3, de = 'a' }", "has the wrong type"),
        (CELLS, "translations = '{language}.po'\nmessages.m.en = 'a'", "there is no de.po"),
        (CELLS, "messages.m.de = 'a'", "no text in `en`"),
        (CELLS, "messages.type.text = 'a'", "`type` cannot be a name"),
        (CELLS, "messages.'a() {} fn b'.text = 'a'", "cannot be a name"),
        (CELLS, "messages.m.text = \"a\\tb\"", "control character `\\t`"),
        (CELLS, "messages.m = { columns = 9, text = \"a\\nb\" }", "which loses `b`"),
        (CELLS, "messages.m.text = '{n}'", "has no width"),
        (CELLS, "messages.m.text = '{n:3'", "a `{` without its partner"),
        (CELLS, "messages.m.text = 'n}'", "a `}` without its partner"),
        (CELLS, "messages.m.text = '{N:3}'", "needs a name"),
        (CELLS, "messages.m.text = '{n:3.2}'", "no room for a digit"),
        (CELLS, "messages.m.text = '{n:13}'", "wider than the 12"),
        (CELLS, "messages.m.text = '{n:>3}'", "not known"),
        (CELLS, "messages.m.text = '{n:3}{n:4}'", "stands twice"),
        (
            CELLS,
            "messages.m = { en = '{n:3}', de = '{n:4}' }",
            "`{n:4}` in `de`, but `{n:3}` in `en`",
        ),
        (CELLS, "messages.m = { en = '{n:4.1}', de = '{n:4}' }", "but `{n:4.1}` in `en`"),
        (CELLS, "messages.m = { en = '{n:3}{m:3}', de = '{n:3}{n:3}' }", "but `{n:3}`, `{m:3}`"),
        (CELLS, "messages.m.text = 'Tiếng'", "cannot show `ế`"),
        (CELLS, "messages.m.text = 'm⁴'", "cannot show `⁴`"),
        (CELLS, "messages.m.text = 'a'\ngroups.g = ['n']", "no message `n`"),
        (CELLS, "images.i.file = 'i.png'", "has 130x20 dots, but a glyph has 5x8"),
        ("", "displays = []", "`displays` is empty"),
        ("", "displays = ['RC1620']", "RC1620"),
        ("", "displays = ['absent.toml']", "cannot read absent.toml"),
        ("", "displays = ['WEH001602A:greek']", "no ROM `greek`"),
        ("", "displays = ['LCD16X2']\nmessages.m.en = 'a'", "need `languages`"),
        ("", "displays = ['LCD16X2']\nlanguages = ['English']", "not the tag"),
        ("", "displays = ['LCD16X2']\nlanguages = ['pt-BR', 'pt_BR']", "listed twice"),
        (DOTS, "messages.m.text = '压'", "which the built-in font lacks"),
        (
            DOTS,
            &format!("{font}messages.m = {{ font = 'f', text = 'ax' }}"),
            "`x` (U+0078), which the font `f` lacks",
        ),
        (
            DOTS,
            &format!("{font}messages.m = {{ font = 'f', text = '{{n:2}}' }}"),
            "cannot show `-`",
        ),
        (
            DOTS,
            &format!("{font}messages.m = {{ font = 'f', text = '{{n:2s}}' }}"),
            "has no `characters`",
        ),
        (
            DOTS,
            &format!("{font}messages.m = {{ font = 'f', text = 'aba', width = 26 }}"),
            "needs 27 dots, but its box has 26",
        ),
        (
            DOTS,
            &format!("{font}messages.m = {{ font = 'f', text = 'a', width = 129 }}"),
            "on OLED128X64-SSD1306, the box of `m` is 129 dots wide",
        ),
        (
            DOTS,
            &format!("turned = true\n{font}messages.m = {{ font = 'f', text = 'a', width = 65 }}"),
            "but the panel has 64",
        ),
        (
            DOTS,
            &format!("{font}messages.m = {{ font = 'f', text = 'a', rows = 7 }}"),
            "is 70 dots high",
        ),
        (
            DOTS,
            &format!("{font}messages.m = {{ font = 'f', text = 'a', height = 9 }}"),
            "needs 10 dots for 1 row",
        ),
        (
            DOTS,
            &format!("{font}messages.m = {{ font = 'f', text = 'a b a', width = 9, height = 29 }}"),
            "needs 3 rows",
        ),
        (DOTS, "fonts.f = { file = 'f.bdf', characters = 'ax' }", "the font `f` lacks `x`"),
        (DOTS, "fonts.f = { file = 'f.bdf', characters = '?' }", "the font `f` lacks `?`"),
        (
            DOTS,
            "fonts.f = { file = 'f.bdf', characters = 'a', line_height = 9 }",
            "lines of 10 dots",
        ),
        (DOTS, "fonts.f = { file = 'f.bdf', characters = 'a', cells = true }", "`a` (U+0061)"),
        (DOTS, "fonts.f = { file = 'f.bdf', size = 15 }", "cannot become 15"),
        (DOTS, "fonts.f = { file = 'f.bdf', fallbacks = ['g'] }", "no font `g`"),
        (DOTS, "fonts.f = { file = 'f.bdf', ranges = ['z-a'] }", "not a range"),
        (DOTS, "fonts.f.size = 8", "has no `file`"),
        (DOTS, "fonts.f.file = 'f.ttf'", "no `size`"),
        (DOTS, "fonts.f.file = '.'", "it is not a file"),
        (DOTS, "fonts.f.file = 'i.png'", "is no BDF, TrueType or OpenType font"),
        (DOTS, "images.i.file = 'f.bdf'", "is not a PNG"),
        (
            DOTS,
            "images.i.file = 'i.png'",
            "on OLED128X64-SSD1306, the image `i` does not fit with its 130x20 dots",
        ),
        (DOTS, "images.i = { file = 'i.png', width = 9, character = 'x' }", "only an image of 5x8"),
        (
            DOTS,
            "images.i = { file = 'i.png', width = 9, dither = true, threshold = 9 }",
            "both `dither` and",
        ),
    ];
    let folder = Folder::new()
        .with("f.bdf", files::bdf((8, 10), "ab 0123456789".chars()))
        .with("f.ttf", dejavu::sans::regular())
        .with(
            "i.png",
            files::png((130, 20), png::ColorType::Grayscale, |x, _| {
                [if x % 50 < 9 { 0 } else { 255 }]
            }),
        );
    let wrong = cases.iter().filter_map(|(start, rest, cause)| {
        let problems = folder.problems(&format!("{start}{rest}"));
        (!matches!(&problems[..], [only] if only.contains(cause)))
            .then(|| format!("{rest}: {problems:?}"))
    });
    assert_eq!(wrong.collect::<Vec<_>>().join("\n"), "");
}

#[test]
fn only_the_glyphs_of_the_chosen_languages_are_kept() {
    let folder = Folder::new().with("f.bdf", files::bdf((16, 16), '一'..'丠'));
    let spec = "displays = ['RG160160B', 'LCD20X4']\nlanguages = ['en', 'ru']\nmessages.m = { en = 'Flow', ru = 'Расход' }";
    let content = folder.content(spec);
    let bytes = |item: &str| {
        content.costs().into_iter().find(|cost| cost.item.contains(item)).unwrap().bytes
    };
    // The one letter without a look-alike, as its key and eight rows.
    assert_eq!(bytes("glyph slots"), [0, 10]);
    assert!(content.source(&[]).unwrap().contains("letters::listed"));
    assert!(!content.source(&["en"]).unwrap().contains("letters::listed"));
    assert!(content.source(&["eng"]).unwrap_err().to_string().contains("did you mean `en`?"));
    let font = |text| {
        let spec =
            format!("{DOTS}fonts.f.file = 'f.bdf'\nmessages.m = {{ font = 'f', text = '{text}' }}");
        folder
            .content(&spec)
            .costs()
            .into_iter()
            .find(|cost| cost.item.contains("font"))
            .unwrap()
            .bytes[0]
    };
    // A head, and for each glyph an offset, its figures and at most 16 rows of 17 bits.
    assert!(font("一一一") <= 8 + 39 && font("一丁") > 8 + 39);
}
