//! Makes the content that the firmware programs include, from Debian's fonts.

mod panel;
mod sets;
mod u8g2;

use lcd_content_build::__private::{Content, check};
use std::{error::Error, fs, path::Path, process::Command};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const BITMAP_FONTS: [&str; 3] = ["unifont.pcf.gz", "wenquanyi_9pt.pcf", "ter-u32b_unicode.pcf.gz"];
const PACKAGES: &str = "this needs Debian's pcf2bdf, xfonts-unifont, xfonts-wqy, xfonts-terminus and fonts-dejavu-core";

/// Without the file of `labels`, it leaves out the sets that are compared with u8g2.
pub fn write(folder: &Path, labels: Option<&Path>) -> Outcome {
    fs::create_dir_all(folder)?;
    for file in BITMAP_FONTS {
        let bdf = folder.join(file.split('.').next().unwrap_or(file)).with_extension("bdf");
        let pcf = Path::new("/usr/share/fonts/X11/misc").join(file);
        let converted = Command::new("pcf2bdf").arg("-o").args([bdf, pcf]).status();
        converted.is_ok_and(|status| status.success()).then_some(()).ok_or(PACKAGES)?;
    }
    let bold = "DejaVuSans-Bold.ttf";
    fs::copy(Path::new("/usr/share/fonts/truetype/dejavu").join(bold), folder.join(bold))
        .map_err(|_| PACKAGES)?;
    panel::write(folder)?;
    let cells = checked(folder, "cells", include_str!("../../../targets/cells.toml"))?;
    update(&folder.join("cells.rs"), cells.source(&[])?)?;
    labels.map_or(Ok(()), |labels| sets::write(folder, &fs::read_to_string(labels)?))
}

/// Checks a spec, which it writes beside the fonts.
fn checked(folder: &Path, name: &str, spec: &str) -> Outcome<Content> {
    let path = folder.join(name).with_extension("toml");
    fs::write(&path, spec)?;
    let checked = check(&path);
    Ok(checked.content.ok_or(checked.report)?)
}

/// Writing the same again would make Cargo build again.
fn update(path: &Path, bytes: impl AsRef<[u8]>) -> Outcome {
    if fs::read(path).ok().as_deref() != Some(bytes.as_ref()) {
        fs::write(path, bytes)?;
    }
    Ok(())
}
