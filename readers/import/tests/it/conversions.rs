//! One made-up datasheet, laid out as each kind of converter would.

use crate::figures::{Figures, Score, import, of_toml};
use lcd_spec::Loader;
use regex_lite::Regex;

pub const PART: &str = "RC2402Q-BIW-JTV";
/// `|` parts the cells, and `_` starts a subscript.
const SHEET: &str = include_str!("../sheets/character.txt");

pub fn truth() -> Figures {
    of_toml(include_str!("../sheets/character.toml"))
}

pub fn score(text: &[u8]) -> Score {
    Score::of(&of_toml(&import(PART, text).toml), &truth(), |key| !key.ends_with(".condition"))
}

/// Writes subscripts by the `subscript` template and rows by `row`; headings get `mark`.
fn convert(subscript: &str, mark: &str, row: impl Fn(&[&str]) -> String) -> String {
    let sheet = Regex::new(r"([A-Za-z])_([A-Z]+)").unwrap().replace_all(SHEET, subscript);
    let line = |line: &str| match line.split('|').collect::<Vec<_>>()[..] {
        [heading] => format!("{mark}{heading}\n"),
        ref cells => row(cells) + "\n",
    };
    sheet.lines().map(line).collect()
}

fn filled<'a>(cells: &[&'a str]) -> Vec<&'a str> {
    cells.iter().copied().filter(|cell| !cell.is_empty()).collect()
}

fn undashed<'a>(cells: &[&'a str]) -> Vec<&'a str> {
    cells.iter().map(|&cell| if cell == "-" { "" } else { cell }).collect()
}

pub fn aligned_without_dashes() -> String {
    convert("$1$2", "", |cells| undashed(cells).iter().map(|cell| format!("{cell:36}")).collect())
}

pub fn all() -> Vec<(&'static str, String)> {
    let markdown = |cells: &[&str]| format!("| {} |", cells.join(" | "));
    let html = |cells: &[&str]| format!("<tr><td>{}</td></tr>", cells.join("</td><td>"));
    let spaces = convert("$1$2", "", |cells| filled(cells).join(" "));
    let centred =
        |cells: &[&str]| undashed(cells).iter().map(|cell| format!("{cell:^36}")).collect();
    let wrapped = |cells: &[&str]| {
        let (label, rest) = cells.split_first().unwrap();
        format!("{}\n{}", label.replace(' ', "\n\n"), filled(rest).join(" "))
    };
    vec![
        ("tabs", convert("$1$2", "", |cells| cells.join("\t"))),
        ("tabs, no dashes", convert("$1$2", "", |cells| undashed(cells).join("\t"))),
        ("tabs, spans left out", convert("$1$2", "", |cells| filled(cells).join("\t"))),
        (
            "tabs, maths",
            convert("$$${1}_{$2}$$", "", |cells| cells.join("\t"))
                .replace('℃', r"$^{\circ}\text{C}$"),
        ),
        ("Markdown", convert("$1 <sub>$2</sub>", "## ", markdown).replace("| - ", "| — ")),
        ("Markdown, bold", convert("$1$2", "", |cells| format!("|**{}**|", cells.join("**|**")))),
        ("HTML", convert("$1<sub>$2</sub>", "<h2>", html).replace("</tr>\n<tr>", "</tr><tr>")),
        (
            "LaTeX",
            convert(r"$$${1}_{\mathrm{$2}}$$", r"\section*{", |cells| {
                cells.join(" & ") + r" \\ \hline"
            }),
        ),
        (
            "aligned",
            convert("$1$2", "", |cells| cells.iter().map(|cell| format!("{cell:36}")).collect()),
        ),
        ("aligned, no dashes", aligned_without_dashes()),
        ("centred, no dashes", convert("$1$2", "", centred)),
        ("spaces, bold dashes", spaces.replace(" - ", " －－－－ ")),
        ("spaces, loose subscripts", convert("$1 $2", "", |cells| filled(cells).join(" "))),
        ("wrapped labels", convert("$1$2", "", wrapped)),
        ("a cell a line", convert("$1$2", "", |cells| filled(cells).join("\n\n"))),
        ("one line", spaces.replace('\n', " ")),
        (
            "decimal commas",
            Regex::new(r"([ =+-]\d+)\.(\d)").unwrap().replace_all(&spaces, "$1,$2").into(),
        ),
        ("spaces", spaces),
    ]
}

#[test]
fn every_conversion_gives_the_whole_spec() {
    let faults: Vec<_> = all()
        .into_iter()
        .map(|(name, text)| (name, score(text.as_bytes())))
        .filter(|(_, score)| score.right != score.total())
        .collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_complete_draft_checks_clean_and_cites_its_lines() {
    let draft = import(PART, all()[0].1.as_bytes());
    let checked = Loader::new().check_text("draft", &draft.toml);
    assert!(checked.report.diagnostics.is_empty(), "{}", checked.report);
    assert_eq!((draft.open, draft.warnings, draft.not_understood), (vec![], vec![], vec![]));
    for line in [
        r#"view_area = "95.0 x 17.0 mm"  # line 10"#,
        r#""DB0",  # pin 7, line 29"#,
        r#"{ at = "70 °C", min = "3.4 V" },  # line 53"#,
        r#"life = { typ = "40000 h", condition = "ILED ≤ 36 mA" }  # line 91"#,
        r#"charset = "a00"  # part number"#,
    ] {
        assert!(draft.toml.contains(line), "no {line} in\n{}", draft.toml);
    }
}

#[test]
fn windows_encodings_give_the_same_spec() {
    let text = &all()[0].1;
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [windows.as_bytes(), &utf16] {
        assert_eq!(import(PART, bytes).toml, import(PART, text.as_bytes()).toml);
    }
}
