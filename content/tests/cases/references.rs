//! Against what others have made: FreeType and gettext, with Debian's fonts.

use crate::{Folder, translations::SYNTAX};
use lcd_content_build::__private::{catalogue, template};
use std::{collections::HashMap, path::Path, process::Command};

const LETTERS: &str = "0123456789.,-%ABGKMQRSWXaegkmswxyzÄßéЖдяώ";

#[track_caller]
pub fn run(command: &mut Command) -> Vec<u8> {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

/// How our glyphs differ from FreeType's, in thousandths of its ink, and in how many advances.
fn difference(font: &Path, size: usize, bits: u8, letters: &str) -> (u32, usize) {
    let display = if bits == 1 { "RG160160B" } else { "OLED256X64-SSD1322" };
    let spec = format!(
        "displays = ['{display}']\nfonts.f = {{ file = {font:?}, size = {size}, characters = '{letters}' }}"
    );
    let ours: HashMap<_, _> = Folder::new().content(&spec).glyphs("f", bits).into_iter().collect();
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("glyphs.py");
    let theirs = run(Command::new("/usr/bin/python3").arg(script).arg(font).args([
        &size.to_string(),
        &bits.to_string(),
        letters,
    ]));
    let (mut ink, mut apart, mut advances) = (0, 0, 0);
    for (c, line) in letters.chars().zip(String::from_utf8(theirs).unwrap().lines()) {
        let (glyph, mut words) = (&ours[&c], line.split(' '));
        advances += usize::from(words.next().unwrap().parse() != Ok(glyph.advance));
        let mut dots = HashMap::<_, i32>::new();
        for word in words {
            let [x, y, level] =
                *word.split(',').map(|it| it.parse().unwrap()).collect::<Vec<i32>>()
            else {
                panic!("{word}")
            };
            let level = if bits == 1 { level } else { (level + 8) / 17 };
            dots.insert((x, y), level);
            ink += level;
        }
        for (at, level) in glyph.dots.levels.iter().enumerate() {
            let (x, y) = ((at % glyph.dots.width) as i32, (at / glyph.dots.width) as i32);
            *dots.entry((x + glyph.left, y - glyph.top)).or_default() -= i32::from(*level);
        }
        apart += dots.values().map(|level| level.abs()).sum::<i32>();
    }
    ((apart as u32 * 1000).div_ceil(ink as u32), advances)
}

#[test]
#[ignore = "needs python3-freetype, pcf2bdf and Debian's fonts"]
fn bitmap_glyphs_are_those_of_freetype() {
    for (file, size, more) in [
        ("unifont.pcf.gz", 16, "压力バלض"),
        ("wenquanyi_9pt.pcf", 12, "压力"),
        ("ter-u32b_unicode.pcf.gz", 32, "←"),
    ] {
        let pcf = Path::new("/usr/share/fonts/X11/misc").join(file);
        let folder = Folder::new().with("f.bdf", run(Command::new("pcf2bdf").arg(pcf)));
        assert_eq!(
            difference(&folder.path("f.bdf"), size, 1, &(LETTERS.replace('ώ', "") + more)),
            (0, 0),
            "{file}"
        );
    }
}

#[test]
#[ignore = "needs python3-freetype and Debian's fonts"]
fn outline_glyphs_are_close_to_those_of_freetype() {
    let mut table = Vec::new();
    for font in [
        "truetype/dejavu/DejaVuSans.ttf",
        "truetype/dejavu/DejaVuSans-Bold.ttf",
        "truetype/dejavu/DejaVuSerif.ttf",
        "opentype/cantarell/Cantarell-Regular.otf",
    ] {
        for (size, bits) in [9, 12, 16, 28].into_iter().flat_map(|size| [(size, 1), (size, 4)]) {
            let (apart, advances) =
                difference(&Path::new("/usr/share/fonts").join(font), size, bits, LETTERS);
            println!("{font}, {size} dots, {bits} bits: {apart} in 1000, {advances} advances");
            table.push((apart, if bits == 1 { 15 } else { 45 }, advances));
        }
    }
    assert!(table.iter().all(|(apart, most, advances)| apart <= most && *advances == 0));
}

/// What `msgfmt` makes of a file, without the header and plural forms.
pub fn by_gettext(po: &Path) -> Vec<(Option<String>, String, String)> {
    let mo = run(Command::new("msgfmt").args(["--endianness=little", "--output-file=-"]).arg(po));
    let word = |at: usize| u32::from_le_bytes(mo[at..at + 4].try_into().unwrap()) as usize;
    let text = |table: usize, index: usize| {
        let entry = word(table) + 8 * index;
        String::from_utf8(mo[word(entry + 4)..][..word(entry)].into()).unwrap()
    };
    let entries = (0..word(8)).map(|index| (text(12, index), text(16, index)));
    let entries =
        entries.filter(|(key, _)| !key.is_empty() && !key.contains('\0')).map(|(key, text)| {
            match key.split_once('\x04') {
                Some((context, id)) => (Some(context.into()), id.into(), text),
                None => (None, key, text),
            }
        });
    let mut entries: Vec<_> = entries.collect();
    entries.sort();
    entries
}

#[test]
#[ignore = "needs gettext"]
fn gettext_reads_the_same_translations() {
    let folder = Folder::new().with("de.po", SYNTAX);
    assert_eq!(catalogue(&folder.path("de.po")).unwrap(), by_gettext(&folder.path("de.po")));
}

#[test]
#[ignore = "needs gettext"]
fn gettext_starts_a_translation_from_the_template() {
    let spec = "displays = ['LCD20X4']\nlanguages = ['en', 'en-GB']\ntranslations = '{language}.po'
messages.m = { rows = 2, context = 'a \"b\"', en = \"Grüße \\\\ {n:4.1}\\n100%\" }";
    let folder = Folder::new();
    assert!(folder.check(spec).content.is_none());
    let pot = template(&folder.path("content.toml")).unwrap();
    let folder = folder.with("content.pot", pot);
    // For English it copies each `msgid`.
    let arguments = [
        "--no-translator",
        "--locale=en_GB.UTF-8",
        "--input=content.pot",
        "--output-file=en-GB.po",
    ];
    run(Command::new("msginit").args(arguments).current_dir(folder.path("")));
    assert_eq!(by_gettext(&folder.path("en-GB.po")).len(), 1);
    assert_eq!(folder.problems(spec), [""; 0]);
}
