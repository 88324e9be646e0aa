//! The fonts of a spec, from their files to glyphs.

mod bdf;
pub(crate) mod builtin;
mod glyph;
mod outline;
mod raster;
mod shaping;
mod typeface;

pub use glyph::Glyph;
pub(crate) use {shaping::is_invisible, typeface::Typeface};

use crate::{
    findings::Findings,
    spec::{Item, Spec, Values, beside, entries},
};
use builtin::{Builtin, OwnLetters};
use lcd_spec_core::{names, toolkit::Node};
use std::{
    collections::{BTreeSet, HashMap},
    rc::Rc,
};

const MOST_MIB: u64 = 64;

/// Why a font cannot be used, and the fix.
type Refusal = (String, String);

/// One font file at one size.
trait Face {
    /// The number of a character's glyph.
    fn find(&self, c: char) -> Option<u32>;
    /// That glyph with so many bits a dot, or why it cannot be made.
    fn glyph(&self, number: u32, bits: u8) -> Result<Glyph, String>;
    /// The rows of a line above and below the baseline.
    fn extent(&self) -> (i32, i32);
    /// The dots of an em.
    fn size(&self) -> usize;
    /// The tables of an outline font.
    fn tables(&self) -> Option<&harfrust::Font> {
        None
    }
}

pub(crate) struct Font {
    /// `None` for that of messages which name no font.
    pub name: Option<String>,
    pub node: Node,
    /// Its own, and then those of its fallbacks.
    faces: Vec<Rc<dyn Face>>,
    /// What it must have for run-time text, and what it keeps for that if it has them.
    pub required: BTreeSet<char>,
    pub wished: BTreeSet<char>,
}

impl Font {
    /// How diagnostics and pages speak of it.
    pub fn title(&self) -> String {
        self.name.as_ref().map_or("the built-in font".into(), |name| format!("the font `{name}`"))
    }

    /// Whether the spec gives it characters for run-time text.
    pub fn has_characters(&self) -> bool {
        !self.required.is_empty() || !self.wished.is_empty()
    }
}

/// Each font that can be used, and last the one for messages that name none.
pub(crate) fn load(spec: &Spec, own: &Rc<OwnLetters>, findings: &mut Findings) -> Vec<Font> {
    let items = spec.items("fonts", findings);
    let faces: HashMap<_, _> =
        items.iter().filter_map(|item| Some((item.name, open(item, own, findings)?))).collect();
    let font = |Item { name, node }: &Item| {
        let mut chain = vec![*name];
        for fallback in node.list("fallbacks") {
            check_reference(fallback, spec, findings);
        }
        // The fallbacks of a fallback count too.
        let mut next = 0;
        while let Some(link) =
            chain.get(next).and_then(|name| spec.root.child("fonts")?.child(name))
        {
            for fallback in link.list("fallbacks").iter().filter_map(Node::text) {
                chain.extend(Some(fallback).filter(|name| !chain.contains(name)));
            }
            next += 1;
        }
        let required = node.word("characters").unwrap_or_default().chars().collect();
        let wished =
            node.list("ranges").iter().flat_map(|range| self::range(range, findings)).collect();
        let faces = chain.iter().map(|name| faces.get(name).cloned()).collect::<Option<_>>()?;
        Some(Font { name: Some(name.to_string()), node: (*node).clone(), faces, required, wished })
    };
    let mut fonts: Vec<_> = items.iter().filter_map(font).collect();
    let (faces, none) =
        (vec![Rc::new(Builtin { own: own.clone(), zoom: 1 }) as _], BTreeSet::new());
    let node = spec.root.child("displays").unwrap_or(&spec.root).clone();
    fonts.push(Font { name: None, node, faces, required: none.clone(), wished: none });
    fonts
}

/// Reports a value that should name a font of the spec and does not.
pub(crate) fn check_reference(name: &Node, spec: &Spec, findings: &mut Findings) {
    let known: Vec<_> = entries(&spec.root, "fonts").map(|item| item.name).collect();
    let written = name.written();
    if !known.contains(&&*written) {
        let fix = match known[..] {
            [] => format!("add a table `[fonts.{written}]` with its `file`"),
            _ => names::suggest(&written, known),
        };
        findings.error("reference", &name.span, format!("the spec has no font `{written}`"), fix);
    }
}

fn range(node: &Node, findings: &mut Findings) -> Vec<char> {
    match node.written().chars().collect::<Vec<_>>()[..] {
        [first, '-', last] if first <= last && u32::from(last) - u32::from(first) < 0x10000 => {
            (first..=last).filter(|c| !c.is_control()).collect()
        }
        _ => {
            let fix = "write the first character, a hyphen and the last, as in \"A-Z\"";
            findings.error("value", &node.span, "this is not a range of characters", fix);
            Vec::new()
        }
    }
}

fn open(
    Item { name, node }: &Item,
    own: &Rc<OwnLetters>,
    findings: &mut Findings,
) -> Option<Rc<dyn Face>> {
    let (size, at) = (node.number("size"), node.place("file"));
    let opened: Result<Rc<dyn Face>, _> = match (node.word("file"), node.flag("builtin")) {
        (Some(_), true) => Err(("has both `file` and `builtin`".into(), "remove one".into())),
        (None, false) => Err(("has no `file`".into(), "add one, or `builtin = true`".into())),
        (None, true) => {
            zoom(size, builtin::SIZE).map(|zoom| Rc::new(Builtin { own: own.clone(), zoom }) as _)
        }
        (Some(file), false) => {
            let bytes = findings.read(&beside(at, file), MOST_MIB, at)?;
            let index = node.number("index").unwrap_or(0) as u32;
            match (bdf::is_bdf(&bytes), index) {
                (true, 0) => bdf::Bdf::open(&bytes, size).map(|face| Rc::new(face) as _),
                (true, _) => Err(("is no collection".into(), "remove `index`".into())),
                _ => outline::Outline::open(bytes, index, size).map(|face| Rc::new(face) as _),
            }
        }
    };
    let refuse = |(cause, fix): Refusal| {
        findings.error("font", at, format!("the font `{name}` {cause}"), fix)
    };
    opened.map_err(refuse).ok()
}

/// How many times a bitmap font is enlarged to have a size.
fn zoom(size: Option<usize>, own: usize) -> Result<usize, Refusal> {
    match size.unwrap_or(own) {
        size if size % own == 0 => Ok(size / own),
        size => Err((
            format!("is a bitmap font of {own} dots, which cannot become {size}"),
            format!("remove `size`, or give a multiple of {own}"),
        )),
    }
}

fn damaged(how: impl std::fmt::Display) -> Refusal {
    (format!("is damaged: {how}"), "get a new copy of the file".into())
}
