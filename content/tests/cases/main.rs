//! Content specs, from their files to the dots and cells of the simulator.

mod cells;
mod checks;
mod corpus;
mod damage;
mod dots;
mod files;
mod images;
mod references;
mod run_time;
mod shaping;
mod translations;

use lcd_content_build::__private::{Checked, Content, Picture, check};
use std::{fs, path::PathBuf};

/// The code that the build script has made of `specs/dots.toml`.
mod built {
    include!(concat!(env!("OUT_DIR"), "/dots.rs"));
}

/// A temporary folder with a spec's files.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn with(self, name: &str, bytes: impl AsRef<[u8]>) -> Self {
        fs::write(self.path(name), bytes).unwrap();
        self
    }

    /// Checks a spec, whose first line this adds.
    fn check(&self, spec: &str) -> Checked {
        fs::write(self.path("content.toml"), format!("format = 1\n{spec}")).unwrap();
        check(&self.path("content.toml"))
    }

    #[track_caller]
    fn content(&self, spec: &str) -> Content {
        let checked = self.check(spec);
        checked.content.unwrap_or_else(|| panic!("{}", checked.report))
    }

    /// Each problem as `FILE:LINE CHECK: CAUSE`.
    fn problems(&self, spec: &str) -> Vec<String> {
        let folder = format!("{}{}", self.0.path().display(), std::path::MAIN_SEPARATOR);
        let diagnostics = self.check(spec).report.diagnostics.into_iter();
        let line = diagnostics.map(|found| {
            let place = found.location.expect("each problem has a place");
            assert!(!found.help.is_empty(), "{} has no fix", found.message);
            format!("{}:{} {}: {}", place.file, place.line, found.check, found.message)
                .replace(&folder, "")
        });
        line.collect()
    }

    /// What the first display shows of each message in the first language.
    #[track_caller]
    fn pictures(&self, spec: &str) -> Vec<Picture> {
        let messages = self.content(spec).proof(|_| [0; 8]).messages.into_iter();
        messages.map(|mut message| message.rows.remove(0).pictures.remove(0).unwrap().0).collect()
    }
}

/// Rows of digits for levels, with `.` for 0 and a space between rows.
fn art(picture: &Picture) -> String {
    let dot =
        |level: &u8| if *level == 0 { '.' } else { char::from_digit((*level).into(), 16).unwrap() };
    let rows = picture.levels.chunks(picture.width).map(|row| row.iter().map(dot).collect());
    rows.collect::<Vec<String>>().join(" ")
}
