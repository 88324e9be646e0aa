//! A whole product's screens for an ATmega328P, and what each should look like.

use super::{Outcome, checked, update};
use crate::panels::Picture;
use lcd_content_build::__private::Section;
use std::{fs, path::Path};

const SIDE: u32 = 480;
/// The top of each message, as in `content_panel`.
const TOPS: [usize; 4] = [4, 36, 92, 144];

pub fn write(folder: &Path) -> Outcome {
    logo(&folder.join("logo.png"))?;
    let content = checked(folder, "panel", include_str!("../../../targets/panel.toml"))?;
    update(&folder.join("panel.rs"), content.source(&[])?)?;
    // The proof sheet's pictures are made without the tables and the runtime.
    let proof = content.proof(|_| [0; 8]);
    let screen = |sections: &[Section], tops: &[usize], language: usize| {
        let mut screen = Picture::blank((160, 160));
        for (section, top) in sections.iter().zip(tops) {
            for (dots, _) in section.rows[language].pictures.iter().flatten() {
                for (y, row) in screen.0.iter_mut().skip(*top).take(dots.height).enumerate() {
                    row.iter_mut().enumerate().for_each(|(x, dot)| *dot = dots.level(x, y) > 0);
                }
            }
        }
        screen.to_string()
    };
    let languages = (0..proof.messages[0].rows.len()).map(|at| screen(&proof.messages, &TOPS, at));
    let screens: Vec<_> = [screen(&proof.images, &[0], 0)].into_iter().chain(languages).collect();
    Ok(fs::write(folder.join("panel.txt"), screens.join("\n"))?)
}

/// Blue rings and an orange wedge on a clear ground, three times the panel's size.
fn logo(path: &Path) -> Outcome {
    let pixel = |at: u32| {
        let [x, y] = [at % SIDE, at / SIDE].map(|place| f64::from(place) - f64::from(SIDE / 2));
        match x.hypot(y) as u32 {
            radius if radius < SIDE / 2 && (0.0..x / 2.0).contains(&y) => [0xFF, 0x8C, 0, 0xFF],
            radius if radius < SIDE / 2 && radius / 30 % 2 == 1 => [0, 0x40, 0xA0, 0xFF],
            _ => [0; 4],
        }
    };
    let mut encoder = png::Encoder::new(fs::File::create(path)?, SIDE, SIDE);
    encoder.set_color(png::ColorType::Rgba);
    Ok(encoder
        .write_header()?
        .write_image_data(&(0..SIDE * SIDE).flat_map(pixel).collect::<Vec<_>>())?)
}
