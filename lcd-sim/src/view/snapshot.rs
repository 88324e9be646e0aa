//! Tests that compare the panel with a stored picture.

use crate::Simulator;
use std::{env, fs, io, path::Path};

/// Set to 1, it makes each assertion store what the panel shows.
const ACCEPT: &str = "LCD_ACCEPT";

impl Simulator {
    /// Panics unless the panel looks as in a PNG file, with its backlight, contrast and cursor.
    ///
    /// For `menu.png`, a mismatch writes `menu.new.png` and `menu.diff.png` beside it. With the
    /// environment variable `LCD_ACCEPT=1`, the new picture is stored instead, and the test passes.
    #[track_caller]
    pub fn assert_picture(&self, path: impl AsRef<Path>) {
        let (path, accepts) =
            (path.as_ref(), env::var_os(ACCEPT).is_some_and(|value| value == "1"));
        match self.compare(path, accepts) {
            Ok(None) => {}
            Ok(Some(mismatch)) => {
                let notes = self.board().notes();
                let advice = format!("If that is right, run again with {ACCEPT}=1");
                panic!("{mismatch}\nThe panel shows\n{self}{notes}\n{advice}")
            }
            Err(error) => panic!("cannot compare the panel with {}: {error}", path.display()),
        }
    }

    /// Says what is wrong, if anything is.
    fn compare(&self, path: &Path, accepts: bool) -> io::Result<Option<String>> {
        if !path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("png")) {
            return Err(io::Error::other("the name must end in .png"));
        }
        let shown = self.board().picture().raster();
        let difference = if_present(fs::read(path))?.map(|stored| shown.difference_from(&stored));
        let difference = difference.transpose()?;
        let [new, diff] = ["new.png", "diff.png"].map(|ending| path.with_extension(ending));
        for stale in [&new, &diff] {
            if_present(fs::remove_file(stale))?;
        }
        if difference.as_ref().is_some_and(|difference| difference.pixels == 0) {
            return Ok(None);
        }
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        fs::write(&new, shown.png())?;
        if accepts {
            return fs::rename(new, path).map(|()| None);
        }
        let (stored, new) = (path.display(), new.display());
        let Some(difference) = difference else {
            return Ok(Some(format!("there is no picture {stored} yet; see {new}")));
        };
        fs::write(&diff, difference.image.png())?;
        let (pixels, diff) = (difference.pixels, diff.display());
        Ok(Some(format!("{pixels} pixels differ from {stored}; see {new} and {diff}")))
    }
}

fn if_present<T>(outcome: io::Result<T>) -> io::Result<Option<T>> {
    match outcome {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        other => other.map(Some),
    }
}
