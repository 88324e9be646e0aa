//! Checks a spec of any kind, content specs included.

use lcd_content_build::__private::{self as content, Content};
use lcd_spec::{Loader, Report, Spec};
use std::path::{Path, PathBuf};

/// What some names and files have given.
#[derive(Default)]
pub struct Loaded {
    pub report: Report,
    pub files: Vec<PathBuf>,
    /// Each that has passed its checks, with the argument that named it.
    pub specs: Vec<(PathBuf, Spec)>,
    pub contents: Vec<(PathBuf, Content)>,
}

pub fn all(names: &[PathBuf]) -> Loaded {
    let (mut loader, mut loaded) = (Loader::new(), Loaded::default());
    for name in names {
        let (report, files) = if is_content(name) {
            let checked = content::check(name);
            loaded.contents.extend(checked.content.map(|content| (name.clone(), content)));
            (checked.report, checked.files)
        } else {
            let checked = loader.check_name_or_path(name);
            loaded.specs.extend(checked.spec.map(|spec| (name.clone(), spec)));
            (checked.report, checked.files)
        };
        loaded.report.merge(&report);
        loaded.files.extend(files);
    }
    loaded
}

pub fn is_content(path: &Path) -> bool {
    content::is_content_spec(path)
}

/// The name of a file without its folder and its ending.
pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
