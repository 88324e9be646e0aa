//! A list of shapes. Their classes are defined in `drawing.svg`.

use serde::Serialize;

/// The room for one character. All text is monospaced, so that its width is known without a font.
pub(super) const CHARACTER: i32 = 8;
/// The space around a drawing.
pub(super) const MARGIN: i32 = 12;

#[derive(Serialize)]
pub(crate) struct Canvas {
    title: String,
    width: i32,
    height: i32,
    /// One path for each class, in order of first use.
    paths: Vec<(Ink, String)>,
    labels: Vec<Label>,
}

/// How a shape is painted.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Ink {
    /// An outline filled with the neutral colour.
    Plain,
    Red,
    Blue,
    Green,
    Amber,
    Wire,
    Guide,
    Measure,
    Solid,
    Dots,
}

/// Which point of a label its position gives.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
    /// The top of a label that reads upwards.
    Upright,
}

#[derive(Serialize)]
struct Label {
    x: i32,
    y: i32,
    anchor: Anchor,
    text: String,
}

impl Canvas {
    pub(super) fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), width: 0, height: 0, paths: Vec::new(), labels: Vec::new() }
    }

    pub(super) fn path(&mut self, ink: Ink, data: &str) {
        match self.paths.iter_mut().find(|(used, _)| *used == ink) {
            Some((_, path)) => path.push_str(data),
            None => self.paths.push((ink, data.to_owned())),
        }
    }

    pub(super) fn rect(&mut self, ink: Ink, (x, y): (i32, i32), (width, height): (i32, i32)) {
        self.path(ink, &format!("M{x} {y}h{width}v{height}h-{width}z"));
    }

    /// Writes a label whose line is centred on `y`.
    pub(super) fn label(&mut self, anchor: Anchor, (x, y): (i32, i32), text: impl ToString) {
        let (x, y) = if matches!(anchor, Anchor::Upright) { (x + 4, y) } else { (x, y + 4) };
        self.labels.push(Label { x, y, anchor, text: text.to_string() });
    }

    /// Ends the drawing a margin beyond its bottom right corner.
    pub(super) fn finish(self, right: i32, bottom: i32) -> super::Drawing {
        super::Drawing::Shapes(Self { width: right + MARGIN, height: bottom + MARGIN, ..self })
    }
}

pub(super) fn width_of(text: &str) -> i32 {
    text.chars().count() as i32 * CHARACTER
}

/// Shortens a name from a spec to `most` characters; a table beside the drawing has it in full.
pub(super) fn clipped(text: &str, most: usize) -> String {
    match text.chars().count() > most {
        true => text.chars().take(most - 1).chain(['…']).collect(),
        false => text.to_owned(),
    }
}
