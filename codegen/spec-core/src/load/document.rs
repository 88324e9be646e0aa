//! Finds and reads files, and follows `extends` to one merged document.

use super::{Catalogue, Kind, decode_text, faults::Faults, merge};
use crate::{
    Checked, Diagnostic,
    diagnostic::{SourceFile, Span},
    format::{
        Read as _, Shape,
        tree::{MAX_FILE_BYTES, Node},
    },
    model::{Charset, ControllerSpec, ModuleSpec, Vendor},
};
use std::{
    fs,
    io::{self, Read},
    path::{Path, PathBuf},
    sync::Arc,
};

const FORMAT: i64 = 1;
const MAX_EXTENDS: usize = 16;
pub(super) const TOO_LARGE: &str = "it is larger than 1 MiB";

/// A spec with everything it extends merged in.
pub(crate) struct Document {
    pub root: Node,
    pub faults: Faults,
    /// The files of the chain, the spec's own first.
    pub layers: Vec<Layer>,
}

pub(crate) struct Layer {
    pub file: Arc<SourceFile>,
    /// The file as written, before merging.
    pub root: Node,
}

/// The bytes of a file; `None` if it is too large for a spec, as an endless one is.
pub(super) fn bytes_within_limit(path: &Path) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    fs::File::open(path)?.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() <= MAX_FILE_BYTES).then_some(bytes))
}

/// Reads the text of a spec.
pub fn read(path: &Path, referrer: Option<&Span>) -> Result<Arc<SourceFile>, Box<Diagnostic>> {
    let name = path.display().to_string();
    let refuse = |check, cause: String, help: &str| {
        Diagnostic::error(check, referrer, format!("cannot read {name}: {cause}"), help)
    };
    let bytes = bytes_within_limit(path).map_err(|error| {
        refuse("file", error.to_string(), "check the path; in a spec it is relative to that spec")
    })?;
    let Some(bytes) = bytes else {
        return Err(refuse("limit", TOO_LARGE.into(), "a spec is a few kilobytes of TOML").into());
    };
    let text =
        decode_text(&bytes).map_err(|cause| refuse("encoding", cause, "save it as UTF-8"))?;
    Ok(SourceFile::new(name, Some(path.to_owned()), text).into())
}

/// Whether a reference in a spec is a path rather than a name.
pub(super) fn is_path(reference: &str) -> bool {
    reference.trim().to_lowercase().ends_with(".toml")
}

/// The file that a name or path in a spec stands for.
pub(super) fn locate(
    catalogue: &Catalogue,
    kind: Kind,
    reference: &Node,
) -> Result<Arc<SourceFile>, Box<Diagnostic>> {
    let (name, span) = (reference.text().unwrap_or_default().trim(), &reference.span);
    if is_path(name) {
        let folder = span.file.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
        return read(&folder.join(name.replace('\\', "/")), Some(span));
    }
    catalogue
        .find(kind, name)
        .map_err(|(message, help)| Diagnostic::error("reference", Some(span), message, help).into())
}

/// Tells one file from another however its path is spelled.
pub(super) fn identity(file: &SourceFile) -> PathBuf {
    match &file.path {
        Some(path) => fs::canonicalize(path).unwrap_or_else(|_| path.clone()),
        None => PathBuf::from(&file.name),
    }
}

/// Tells the kind of a spec from its keys or, if they suit several kinds, from what it extends.
pub(super) fn kind_of(catalogue: &Catalogue, root: &Node) -> Kind {
    // The usual case, for which the other kinds' schemas need not be built.
    let is_module_key = |key: &&str| shape_of(Kind::Module).property(key).is_some();
    if root.child("part").is_some() && root.keys().iter().all(is_module_key) {
        return Kind::Module;
    }
    let (mut root, mut suited) = (root.clone(), Kind::ALL.to_vec());
    for _ in 0..=MAX_EXTENDS {
        let known = |kind: Kind| {
            shape_of(kind).known_keys().filter(|key| root.child(key).is_some()).count()
        };
        let most = suited.iter().map(|&kind| known(kind)).max();
        suited.retain(|&kind| Some(known(kind)) == most);
        let parent = root.child("extends").filter(|_| suited.len() > 1).and_then(|parent| {
            suited.iter().find_map(|&kind| Node::parse(&locate(catalogue, kind, parent).ok()?).ok())
        });
        let Some(parent) = parent else { break };
        root = parent;
    }
    suited[0]
}

/// Reads the chain that starts at `file`, which may be `parsed` already. An error means that there is nothing left to check.
pub(super) fn open(
    catalogue: &Catalogue,
    kind: Kind,
    mut file: Arc<SourceFile>,
    mut parsed: Option<Node>,
) -> Result<Document, Checked> {
    let mut faults = Faults::default();
    let mut layers: Vec<Layer> = Vec::new();
    let mut files = Vec::new();
    // The files are listed even so: a build must run again once one of them is mended.
    let give_up = |faults: Faults, last: Vec<Diagnostic>, files| {
        Err(Checked { files, ..Checked::failed([faults.diagnostics, last].concat()) })
    };
    loop {
        files.extend(file.path.clone());
        let mut root = match parsed.take().map_or_else(|| catalogue.parse(&file), Ok) {
            Ok(root) => root,
            Err(errors) => return give_up(faults, errors, files),
        };
        if let Some(error) = unknown_format(&root) {
            return give_up(faults, vec![error], files);
        }
        if !file.fits_schema && !faults.prune(&mut root, shape_of(kind), "", false) {
            return give_up(faults, Vec::new(), files);
        }
        let parent = root.child("extends").cloned();
        layers.push(Layer { file, root });
        let Some(parent) = parent else { break };
        file = match locate(catalogue, kind, &parent)
            .and_then(|next| admit_parent(&layers, next, &parent.span))
        {
            Ok(next) => next,
            Err(error) => return give_up(faults, vec![*error], files),
        };
    }
    let mut roots = layers.iter().rev().map(|layer| layer.root.clone());
    let Some(base) = roots.next() else { return give_up(faults, Vec::new(), files) };
    if let Some(remove) = base.child("remove") {
        faults.diagnostics.push(Diagnostic::error(
            "extends",
            Some(&remove.key),
            "`remove` needs `extends`",
            "delete it",
        ));
    }
    let on_catalogue = layers.iter().any(|layer| layer.file.in_catalogue);
    let root = roots.fold(base, |parent, child| {
        merge::extend(parent, child, shape_of(kind), on_catalogue, &mut faults.diagnostics)
    });
    // A starting point leaves keys to the spec that extends it.
    if kind == Kind::Module || !layers[0].file.fits_schema {
        faults.require(&root, shape_of(kind), "");
    }
    Ok(Document { root, faults, layers })
}

/// The error for a spec in a format that this version does not read.
pub fn unknown_format(root: &Node) -> Option<Diagnostic> {
    let format = root.child("format").filter(|it| it.integer().is_some_and(|it| it != FORMAT))?;
    let message = format!("format {} is not known to this version", format.written());
    let help = format!("write `format = {FORMAT}`, or upgrade if the spec is newer");
    Some(Diagnostic::error("format", Some(&format.span), message, help))
}

fn admit_parent(
    chain: &[Layer],
    next: Arc<SourceFile>,
    at: &Span,
) -> Result<Arc<SourceFile>, Box<Diagnostic>> {
    if chain.iter().any(|layer| identity(&layer.file) == identity(&next)) {
        let names: Vec<_> =
            chain.iter().map(|layer| &*layer.file.name).chain([&*next.name]).collect();
        let message = format!("`extends` goes round in a cycle: {}", names.join(" -> "));
        return Err(Diagnostic::error(
            "extends",
            Some(at),
            message,
            "remove one of these `extends`",
        )
        .into());
    }
    if chain.len() > MAX_EXTENDS {
        let message = format!("`extends` goes more than {MAX_EXTENDS} deep");
        return Err(Diagnostic::error("limit", Some(at), message, "shorten the chain").into());
    }
    Ok(next)
}

fn shape_of(kind: Kind) -> Shape {
    match kind {
        Kind::Module => ModuleSpec::SHAPE,
        Kind::Controller => ControllerSpec::SHAPE,
        Kind::Charset => Charset::SHAPE,
        Kind::Vendor => Vendor::SHAPE,
    }
}
