//! Prusa Research's translations for a 20x4, which its own script has found to fit.

use crate::{Folder, files, references::by_gettext};
use lcd_content_build::__private::catalogue;
use std::{env, fs, path::PathBuf};

fn po(language: &str) -> PathBuf {
    PathBuf::from(env::var_os("LCD_CORPUS").expect("set LCD_CORPUS"))
        .join(format!("content/prusa-{language}.po"))
}

#[test]
#[ignore = "needs the corpus and gettext"]
fn real_files_are_read_as_gettext_reads_them() {
    for path in ["cs", "de", "pl"].map(po) {
        let ours = catalogue(&path).unwrap();
        assert!(ours.len() > 400);
        assert_eq!(ours, by_gettext(&path));
    }
}

#[test]
#[ignore = "needs the corpus"]
fn real_translations_fit_their_boxes_and_not_smaller_ones() {
    let spec = |less: usize| {
        let mut spec = format!(
            "displays = ['LCD20X4']\nlanguages = ['en', 'cs', 'de', 'pl']\ntranslations = {:?}\n",
            po("{language}")
        );
        spec += "images.refresh = { file = 'i.png', character = '🔃' }\n";
        for (number, entry) in fs::read_to_string(po("de")).unwrap().split("\n\n").enumerate() {
            let figure =
                |key| entry.split_once(key)?.1.split_whitespace().next()?.parse::<usize>().ok();
            // A message of more rows is shown in pages.
            let (Some(columns), rows @ ..=4) = (figure(" c="), figure(" r=").unwrap_or(1)) else {
                continue;
            };
            let quoted = entry
                .split_once("\nmsgid ")
                .unwrap()
                .1
                .split_once("\nmsgstr ")
                .unwrap()
                .0
                .replace("\"\n\"", "");
            spec += &format!(
                "messages.m{number} = {{ columns = {}, rows = {rows}, en = {quoted} }}\n",
                (columns - less).max(1)
            );
        }
        spec
    };
    let folder = Folder::new()
        .with("i.png", files::png((5, 8), png::ColorType::Grayscale, |x, _| [x as u8 * 60]));
    assert!(folder.content(&spec(0)).proof(|_| [0; 8]).messages.len() > 300);
    let problems = folder.problems(&spec(1));
    assert!(problems.iter().all(|problem| problem.contains(" fit: ")));
    assert!(problems.iter().filter(|problem| problem.contains("prusa-pl.po:")).count() > 20);
}
