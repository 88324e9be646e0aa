//! Output files, where `-` stands for standard output.

pub use lcd_files::ensure_distinct;
use std::path::Path;

/// Writes a file whole or not at all. An existing one is replaced only with `force`.
pub fn file(path: &Path, contents: impl AsRef<[u8]>, force: bool) -> anyhow::Result<()> {
    if path == "-" {
        crate::output::print(contents)
    } else {
        lcd_files::file(path, contents, force)
    }
}

/// Fails as [`file()`] would if `path` is taken, so that a run can stop before its first write.
pub fn ensure_free(path: &Path, force: bool) -> anyhow::Result<()> {
    if path == "-" { Ok(()) } else { lcd_files::ensure_free(path, force) }
}
