//! The same texts and glyphs for us and for u8g2. It prints each size as a name, a tab and the bytes.

use super::{Outcome, checked, u8g2, update};
use lcd_content_build::__private::{Content, Glyph};
use std::path::Path;

const DIGITS: &str = "0123456789.-";

/// Its name, display, font, languages, and the rows of the last message, which is long.
const SETS: [(&str, &str, &str, &[&str], usize); 2] = [
    ("unifont", "RG160160B", "unifont", &["en", "de", "ru", "el", "zh", "ja"], 5),
    ("wenquanyi", "OLED128X64-SSD1306", "wenquanyi_9pt", &["en", "zh"], 4),
];

/// `labels` has a heading of languages, and then a message in each row of tab-separated texts.
pub fn write(folder: &Path, labels: &str) -> Outcome {
    let table: Vec<Vec<_>> = labels.lines().map(|line| line.split('\t').collect()).collect();
    let (heading, rows) = table.split_first().ok_or("there are no labels")?;
    for (name, display, font, languages, long_rows) in SETS {
        let start = format!(
            "format = 1\ndisplays = [{display:?}]\nlanguages = {languages:?}\nfonts.label.file = '{font}.bdf'\n"
        );
        let (mut spec, mut texts) = (start.clone(), Vec::new());
        for (index, row) in rows.iter().enumerate() {
            let lines = if index + 1 == rows.len() { long_rows } else { 1 };
            spec += &format!("[messages.{}]\nfont = 'label'\nrows = {lines}\n", row[0]);
            for language in languages {
                let text = row[heading
                    .iter()
                    .position(|it| it == language)
                    .ok_or("a language is missing")?];
                spec += &format!("{language} = '{text}'\n");
                texts.push(text);
            }
        }
        let content = checked(folder, name, &spec)?;
        let all = format!("{start}fonts.label.characters = '{}'", texts.concat());
        let glyphs = checked(folder, "glyphs", &all)?.glyphs("label", 1);
        let room = content.proof(|_| [0; 8]).displays[0].1.dots().0;
        let wrapped: Vec<_> =
            texts.iter().map(|text| wrapped(text, &glyphs, room.into())).collect();
        let functions: Vec<_> = rows.iter().map(|row| format!("messages::{}", row[0])).collect();
        let lists = format!(
            "pub const MESSAGES: &[fn(Language) -> lcd_content::Message<super::BinaryColor>] = &[{}];\n\
             pub const TEXTS: &[&str] = &{wrapped:?};\n",
            functions.join(", "),
        );
        save(folder, name, (&content, &lists), &glyphs)?;
        // Each text ends in a zero.
        println!("u8g2's text of {name}\t{}", texts.concat().len() + texts.len());
    }
    let font =
        format!("fonts.digits = {{ file = 'ter-u32b_unicode.bdf', characters = '{DIGITS}' }}");
    let content = checked(
        folder,
        "terminus",
        &format!("format = 1\ndisplays = ['OLED128X64-SSD1306']\n{font}"),
    )?;
    let mut glyphs = content.glyphs("digits", 1);
    glyphs.retain(|(c, _)| DIGITS.contains(*c));
    save(folder, "terminus", (&content, ""), &glyphs)
}

fn save(
    folder: &Path,
    name: &str,
    (content, more): (&Content, &str),
    glyphs: &[(char, Glyph)],
) -> Outcome {
    let theirs = u8g2::font(glyphs);
    println!(
        "content of {name}\t{}",
        content.costs().iter().map(|cost| cost.bytes[0]).sum::<usize>()
    );
    println!("u8g2's font of {name}\t{}", theirs.len());
    update(&folder.join(name).with_extension("rs"), content.source(&[])? + more)?;
    update(&folder.join(name).with_extension("u8g2"), theirs)
}

/// u8g2 wraps nothing, so it is given lines that stay on the panel.
fn wrapped(text: &str, glyphs: &[(char, Glyph)], room: i32) -> String {
    let (mut lines, mut pen) = (String::new(), 0);
    for c in text.chars() {
        let advance = glyphs.iter().find(|(known, _)| *known == c).map_or(0, |(_, it)| it.advance);
        if pen + advance > room {
            lines.push('\n');
            pen = 0;
        }
        lines.push(c);
        pen += advance;
    }
    lines
}
