//! Saves the panel whole or not at all, and unasked only over an earlier picture of a panel.

use anyhow::{Context, Result};
use lcd_sim::Simulator;
use std::{
    fs::{self, File},
    io::Read,
    path::Path,
};

/// Fails as [`save`] would if `path` is taken, before a long trace is spent on it.
pub fn ensure_free(path: &Path, recording: &Path, force: bool) -> Result<()> {
    lcd_files::ensure_distinct(path, recording)?;
    lcd_files::ensure_free(path, force || holds_a_picture(path))
}

pub fn save(panel: &Simulator, path: &Path, force: bool) -> Result<()> {
    let drawn = tempfile::tempdir().and_then(|folder| {
        let draft = folder.path().join(path.file_name().unwrap_or_default());
        panel.save_picture(&draft)?;
        fs::read(draft)
    });
    let bytes = drawn.with_context(|| format!("cannot write {}", path.display()))?;
    lcd_files::file(path, bytes, force || holds_a_picture(path))
}

fn holds_a_picture(path: &Path) -> bool {
    let mut start = Vec::new();
    // Opening a pipe would wait for its writer.
    path.is_file()
        && File::open(path).and_then(|file| file.take(1024).read_to_end(&mut start)).is_ok()
        && lcd_panel::is_picture(&start)
}
