//! Makes the specs that need fonts and images, and their code as a user's build script would.

#[path = "cases/files.rs"]
#[allow(dead_code)]
mod files;

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let (spec, ramp) = (include_str!("specs/dots.toml"), |x: u32, y: u32| [(x * 8 + y) as u8; 3]);
    // More glyphs than one byte counts, and more dots than two bytes reach.
    let ideographs: String = ('\u{4E00}'..'\u{5A00}').collect();
    let pages = ideographs.chars().collect::<Vec<_>>();
    let pages = pages.chunks(32).enumerate().map(|(number, page)| {
        let text = String::from_iter(page);
        format!("[messages.page_{number}]\nfont = 'many'\nrows = 4\ntext = '{text}'\n")
    });
    let icon = |name| {
        format!(
            "format = 1\ndisplays = ['LCD20X4']\nlanguages = ['en']\n\
             images.icon = {{ file = '{name}.png', character = '@' }}\n\
             messages.icon = {{ columns = 1, text = '@' }}"
        )
    };
    let column =
        |dark| files::png((5, 8), png::ColorType::Grayscale, |x, _| [255 * u8::from(x != dark)]);
    let files = [
        ("left.png", column(0)),
        ("right.png", column(4)),
        ("left.toml", icon("left").into_bytes()),
        ("right.toml", icon("right").into_bytes()),
        ("DejaVuSans.ttf", dejavu::sans::regular().into()),
        ("DejaVuSans-BoldOblique.ttf", dejavu::sans::bold_oblique().into()),
        ("small.bdf", files::bdf((4, 7), "0123456789AÄ-?".chars()).into_bytes()),
        ("many.bdf", files::bdf((16, 16), ideographs.chars()).into_bytes()),
        ("ramp.png", files::png((29, 21), png::ColorType::Rgb, ramp)),
        ("dots.toml", pages.fold(spec.to_owned(), |spec, page| spec + &page).into_bytes()),
    ];
    for (name, bytes) in files {
        // Cargo watches these, so one that was written again would start this script again.
        if fs::read(out.join(name)).ok().as_ref() != Some(&bytes) {
            fs::write(out.join(name), bytes)?;
            fs::File::options()
                .append(true)
                .open(out.join(name))?
                .set_modified(std::time::UNIX_EPOCH)?;
        }
    }
    for spec in ["dots.toml", "left.toml", "right.toml"].map(|name| out.join(name)) {
        fs::write(spec.with_extension("rs"), lcd_content_build::build_content(&spec)?)?;
    }
    Ok(())
}
