//! Folders of generated files: how they differ from the disk, and replacing them whole.

use anyhow::{Context, Result};
use std::{collections::BTreeMap, fs, path::Path};

/// A folder that holds nothing but these files.
pub struct Output<Content = String> {
    pub folder: &'static str,
    pub files: BTreeMap<String, Content>,
}

impl Output {
    /// One line for each file that is stale, missing or left over.
    pub fn differences(&self, root: &Path) -> Result<Vec<String>> {
        let (folder, mut lines) = (root.join(self.folder), Vec::new());
        for (name, text) in &self.files {
            match fs::read(folder.join(name)) {
                Ok(bytes) if bytes == text.as_bytes() => {}
                Ok(_) => lines.push(format!("stale: {}/{name}", self.folder)),
                Err(_) => lines.push(format!("missing: {}/{name}", self.folder)),
            }
        }
        let entries = folder.exists().then(|| walkdir::WalkDir::new(&folder).sort_by_file_name());
        for entry in entries.into_iter().flatten() {
            let entry = entry?;
            let name = entry.path().strip_prefix(&folder)?.to_string_lossy().replace('\\', "/");
            if !entry.file_type().is_dir() && !self.files.contains_key(&name) {
                lines.push(format!("left over: {}/{name}", self.folder));
            }
        }
        Ok(lines)
    }
}

/// Writes every output aside first and then swaps the folders, so a failure leaves the old ones whole.
pub fn replace(root: &Path, outputs: &[&Output<impl AsRef<[u8]>>]) -> Result<()> {
    if outputs.is_empty() {
        return Ok(());
    }
    let stage = tempfile::Builder::new()
        .prefix(".gen-")
        .tempdir_in(root)
        .context("cannot write to the workspace")?;
    let mut moves = Vec::new();
    for (index, output) in outputs.iter().enumerate() {
        let (new, old) =
            (stage.path().join(format!("new-{index}")), stage.path().join(format!("old-{index}")));
        for (name, text) in &output.files {
            let path = new.join(name);
            fs::create_dir_all(path.parent().unwrap_or(&new))?;
            fs::write(path, text).with_context(|| format!("cannot write {name}"))?;
        }
        let folder = root.join(output.folder);
        moves.extend(folder.exists().then(|| (folder.clone(), old)));
        moves.push((new, folder));
    }
    for (done, (from, to)) in moves.iter().enumerate() {
        if let Err(error) = fs::rename(from, to) {
            if moves[..done].iter().rev().try_for_each(|(from, to)| fs::rename(to, from)).is_err() {
                eprintln!("the old output is in {}", stage.keep().display());
            }
            return Err(error)
                .with_context(|| format!("cannot move {} to {}", from.display(), to.display()));
        }
    }
    Ok(())
}
