//! Damaged and oversized files are refused, and none makes the checker panic.

use crate::{Folder, files, translations::SYNTAX};
use std::fs::File;

const START: &str = "displays = ['OLED256X64-SSD1322']\nlanguages = ['en', 'de']\n";
const FONT: &str = "fonts.f = { file = 'file', size = 12, characters = '018' }\nmessages.m = { font = 'f', text = 'Ab {n:2}' }";
const IMAGE: &str = "images.i.file = 'file'";
const PO: &str = "translations = 'file'\nmessages.m.en = 'After'";

fn samples() -> [(&'static str, Vec<u8>); 4] {
    [
        (FONT, files::bdf((8, 12), ' '..='b').into()),
        (FONT, dejavu::sans::extra_light().into()),
        (IMAGE, files::png((40, 30), png::ColorType::Rgb, |x, y| [(x * y) as u8; 3])),
        (PO, SYNTAX.into()),
    ]
}

#[test]
fn a_file_that_is_empty_or_cut_short_is_refused() {
    for (spec, file) in samples() {
        let problems = |len: usize| {
            Folder::new().with("file", &file[..len]).problems(&format!("{START}{spec}"))
        };
        assert_eq!(problems(file.len()), [""; 0]);
        for len in [0, 3, 30, file.len() / 2, file.len() * 3 / 4] {
            assert_eq!(problems(len).len(), 1, "{spec} with {len} bytes");
        }
    }
}

#[test]
fn an_oversized_file_is_refused_unread() {
    for (spec, mib) in [(FONT, 64), (IMAGE, 32), (PO, 8)] {
        let folder = Folder::new();
        File::create(folder.path("file")).unwrap().set_len((mib << 20) + 1).unwrap();
        assert!(
            folder.problems(&format!("{START}{spec}"))[0]
                .ends_with(&format!("larger than {mib} MiB"))
        );
    }
    let wide = files::png((4097, 1), png::ColorType::Grayscale, |_, _| [0]);
    assert!(
        Folder::new().with("file", wide).problems(&format!("{START}{IMAGE}"))[0]
            .contains("4097x1 pixels")
    );
    for huge in ["BBX 30000 30000", "BBX 0 30000", "BBX -8 12"] {
        let font = files::bdf((8, 12), ' '..='b').replace("BBX 8 12", huge);
        let problems = Folder::new().with("file", font).problems(&format!("{START}{FONT}"));
        assert!(
            problems.iter().any(|problem| problem.contains("is damaged in the glyph")),
            "{huge}"
        );
    }
}

#[test]
#[ignore = "slow"]
fn random_damage_gives_a_report_or_content_but_no_panic() {
    let mut random = fastrand::Rng::with_seed(30);
    let rounds = std::env::var("LCD_ROUNDS").map_or(60, |rounds| rounds.parse().unwrap());
    for (spec, file) in samples() {
        let mut refused = 0;
        for _ in 0..rounds {
            let mut file = file.clone();
            for _ in 0..random.usize(1..=1 + file.len() / 300) {
                let reach = file.len() >> random.u8(..6);
                file[random.usize(..reach)] =
                    if random.bool() { random.u8(..) } else { random.u8(b'0'..=b'9') };
            }
            match Folder::new().with("file", file).check(&format!("{START}{spec}")).content {
                Some(content) => assert!(
                    content.source(&[]).is_ok() && content.proof(|_| [0; 8]).displays.len() == 1
                ),
                None => refused += 1,
            }
        }
        assert!(refused > 0, "{spec}");
    }
}
