//! Writes a file whole or not at all, and never over another unasked.

use anyhow::{Context, bail};
use std::{
    fs,
    io::{self, Write},
    path::Path,
};

/// Writes `contents` to `path`, making its folder if need be.
///
/// An existing file is replaced only with `force`, which subcommands offer as `--force`.
pub fn file(path: &Path, contents: impl AsRef<[u8]>, force: bool) -> anyhow::Result<()> {
    ensure_free(path, force)?;
    write(path, contents.as_ref(), force)
        .with_context(|| format!("cannot write {}", path.display()))
}

/// Fails as [`file()`] would if `path` is taken, so that a run can stop before its first write.
pub fn ensure_free(path: &Path, force: bool) -> anyhow::Result<()> {
    let name = path.display();
    let names_folder = path.to_string_lossy().ends_with(std::path::is_separator);
    if names_folder || fs::metadata(path).is_ok_and(|found| !found.is_file()) {
        bail!("{name} is not a regular file; name a file to write");
    }
    if !force && path.symlink_metadata().is_ok() {
        bail!("{name} already exists; pass --force to replace it");
    }
    Ok(())
}

/// Fails if `path` is the file `input`, which not even `--force` may replace.
pub fn ensure_distinct(path: &Path, input: &Path) -> anyhow::Result<()> {
    if fs::canonicalize(path).is_ok_and(|path| fs::canonicalize(input).is_ok_and(|it| it == path)) {
        bail!("{} is the input; name another file to write", path.display());
    }
    Ok(())
}

fn write(path: &Path, contents: &[u8], force: bool) -> io::Result<()> {
    // A link stays a link: it is the file behind it that is replaced.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    fs::create_dir_all(folder)?;
    // Opened by hand, because a temporary file would be readable by its owner alone.
    let mut draft = tempfile::Builder::new().make_in(folder, |at| fs::File::create_new(at))?;
    draft.write_all(contents)?;
    if let Ok(old) = fs::metadata(&path) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file().sync_all()?;
    if force { draft.persist(&path) } else { draft.persist_noclobber(&path) }?;
    Ok(())
}
