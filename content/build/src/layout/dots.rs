//! Messages on graphic displays. All displays of one depth share a layout.

use super::{
    typesetting::{LineBox, Typesetter},
    wrap::{Line, Room, Run, wrap},
};
use crate::{
    findings::{Findings, count, listed},
    fonts::{Font, Glyph},
    spec::{DotPanel, Field, Language, Message, Spec, Text, Values},
};
use std::{collections::BTreeSet, rc::Rc};

#[derive(Clone)]
pub(crate) enum Mark {
    /// A glyph, and how far below its usual place it lies.
    Glyph(Rc<Glyph>, i32),
    /// A field, and its width in dots.
    Field(Field, i32),
}

/// Marks, each after the place of its pen.
pub(crate) type Marks = Vec<(i32, Mark)>;

#[derive(Default)]
pub(crate) struct DotLayout {
    /// The deepest first. There is one for one bit, unless there is no graphic display.
    pub forms: Vec<DotForm>,
    /// By font.
    pub lines: Vec<LineBox>,
    /// By message; `None` for one that has errors.
    pub boxes: Vec<Option<DotBox>>,
}

pub(crate) struct DotForm {
    pub bits: u8,
    /// By font.
    pub setters: Vec<Typesetter>,
    /// By message, language and line.
    texts: Vec<Vec<Vec<Line<Marks>>>>,
}

#[derive(Clone, Copy)]
pub(crate) struct DotBox {
    pub font: usize,
    pub width: usize,
    pub height: usize,
}

impl DotLayout {
    pub fn new(spec: &Spec, fonts: &[Font], findings: &mut Findings) -> Self {
        let panels: Vec<_> =
            spec.displays.iter().filter_map(|it| Some((&*it.name, it.dots()?))).collect();
        let Some(narrowest) = panels.iter().map(|(_, panel)| panel.width).min() else {
            return Self::default();
        };
        let mut boxes: Vec<_> = (spec.messages.iter())
            .map(|message| {
                let font =
                    fonts.iter().position(|font| font.name.as_deref() == message.node.word("font"));
                let (font, width) =
                    (font.filter(|_| message.is_sound)?, message.width().unwrap_or(narrowest));
                Some(DotBox { font, width, height: 0 })
            })
            .collect();
        let depths: BTreeSet<_> = panels.iter().map(|(_, panel)| panel.bits).chain([1]).collect();
        let form = |bits| DotForm::new(spec, (fonts, &boxes), bits, findings);
        let forms: Vec<_> = depths.into_iter().rev().map(form).collect();
        let line = |(index, font): (usize, _)| {
            Typesetter::line_box(font, forms.iter().map(|form| &form.setters[index]), findings)
        };
        let lines: Vec<_> = fonts.iter().enumerate().map(line).collect();
        for (index, (message, dot_box)) in spec.messages.iter().zip(&mut boxes).enumerate() {
            let Some(dot_box) = dot_box else { continue };
            let room = settle(message, dot_box, lines[dot_box.font].height, &panels, findings);
            for (number, language) in spec.languages.iter().enumerate() {
                let Some(text) = message.texts[number].text() else { continue };
                let subject = message.subject(text, language);
                for (display, panel) in &panels {
                    // A grey panel can be drawn in one bit too.
                    let mut drawn =
                        forms.iter().filter(|form| [1, panel.bits].contains(&form.bits));
                    let problem = drawn
                        .find_map(|form| room.refuse(&form.texts[index][number], text, &subject));
                    problem
                        .into_iter()
                        .for_each(|problem| findings.on_display(display, &text.at, problem));
                }
            }
        }
        Self { forms, lines, boxes }
    }
}

/// Gives a box its height, and checks it against each panel.
fn settle(
    message: &Message,
    dot_box: &mut DotBox,
    line: usize,
    panels: &[(&str, DotPanel)],
    findings: &mut Findings,
) -> Room {
    let (node, name) = (&message.node, &message.name);
    let rows =
        node.number("rows").or(node.number("height").map(|dots| dots / line)).unwrap_or(1).max(1);
    dot_box.height = node.number("height").unwrap_or(rows * line);
    if dot_box.height < rows * line {
        let cause =
            format!("the box of `{name}` needs {} dots for {}", rows * line, count(rows, "row"));
        findings.error(
            "fit",
            node.place("height"),
            cause,
            "raise `height`, or lower the font's `line_height`",
        );
    }
    let DotBox { width, height, .. } = *dot_box;
    for (display, panel) in panels {
        let sides = [
            ("wide", width, panel.width, ["width", "columns"]),
            ("high", height, panel.height, ["height", "rows"]),
        ];
        for (side, wanted, most, keys) in sides.into_iter().filter(|side| side.1 > side.2) {
            let key = keys.into_iter().find(|key| node.child(key).is_some());
            let cause =
                format!("the box of `{name}` is {wanted} dots {side}, but the panel has {most}");
            let fix = match key {
                Some("rows") | None => format!(
                    "each line of its font takes {line} dots; use fewer `rows`, or a smaller `size` or `line_height`"
                ),
                Some(key) => format!("lower `{key}`"),
            };
            findings.on_display(display, node.place(key.unwrap_or("font")), ("fit", cause, fix));
        }
    }
    Room { width, rows, unit: ("dot", "width") }
}

impl DotForm {
    fn new(
        spec: &Spec,
        (fonts, boxes): (&[Font], &[Option<DotBox>]),
        bits: u8,
        findings: &mut Findings,
    ) -> Self {
        let mut setters: Vec<_> =
            fonts.iter().map(|font| Typesetter::new(font, bits, findings)).collect();
        for (message, dot_box) in spec.messages.iter().zip(boxes) {
            let Some(DotBox { font, .. }) = *dot_box else { continue };
            for text in message.texts.iter().filter_map(|given| given.text()) {
                text.fields.iter().for_each(|(_, field)| {
                    setters[font].prepare(field, &fonts[font], &mut BTreeSet::new())
                });
            }
        }
        let mut lay_out = |(message, dot_box): (&Message, &Option<DotBox>)| {
            let texts = message.texts.iter().zip(&spec.languages).map(|(given, language)| {
                let (text, DotBox { font, width, .. }) = given.text().zip(*dot_box)?;
                Some(lines(
                    message,
                    (text, language),
                    width,
                    (&fonts[font], &mut setters[font]),
                    findings,
                ))
            });
            texts.map(Option::unwrap_or_default).collect()
        };
        let texts = spec.messages.iter().zip(boxes).map(&mut lay_out).collect();
        Self { bits, setters, texts }
    }

    /// The lines of a message in one language, each aligned in a box of some width.
    pub fn lines(
        &self,
        (index, message): (usize, &Message),
        language: usize,
        width: usize,
    ) -> Vec<Marks> {
        let aligned = |line: &Line<Marks>| {
            let indent = message.align().indent(width - line.width, line.is_leftward) as i32;
            line.content.iter().map(|(x, mark)| (x + indent, mark.clone())).collect()
        };
        self.texts[index][language].iter().map(aligned).collect()
    }
}

fn lines(
    message: &Message,
    (text, language): (&Text, &Language),
    width: usize,
    (font, setter): (&Font, &mut Typesetter),
    findings: &mut Findings,
) -> Vec<Line<Marks>> {
    let (node, mut lacking) = (&message.node, BTreeSet::new());
    let subject = message.subject(text, language);
    for (_, field) in &text.fields {
        setter.prepare(field, font, &mut lacking);
        if field.is_text && font.name.is_some() && !font.has_characters() {
            let cause = format!(
                "`{}` has a field for text, but {} has no `characters`",
                message.name,
                font.title()
            );
            let fix = "give the font those that the text may hold, as in `ranges = [\" -~\"]`";
            findings.error("character", node.place("font"), cause, fix);
        }
    }
    let wraps = node.number("rows").map_or(node.number("height").is_some(), |rows| rows > 1);
    let set = |runs: &[Run]| set(runs, &language.tag, setter, &mut lacking);
    let lines = wrap(text, language, if wraps { width } else { usize::MAX }, set);
    for (_, mark) in lines.iter().flat_map(|line| &line.content) {
        if let Mark::Glyph(glyph, down) = mark {
            setter.note(glyph, *down);
        }
    }
    if !lacking.is_empty() {
        let cause =
            format!("{subject} cannot show {}, which {} lacks", listed(lacking), font.title());
        let fix = match font.name {
            Some(_) => {
                "add a font that has it to `fallbacks`; a script that joins its letters may need an outline font"
            }
            None => "give the message a `font` that has it",
        };
        findings.error("character", &text.at, cause, fix);
    }
    lines
}

/// The marks of a line and its width, which takes in any dots that reach beyond the pen.
fn set(
    runs: &[Run],
    language: &str,
    setter: &Typesetter,
    lacking: &mut BTreeSet<char>,
) -> (Marks, usize) {
    let (mut marks, mut pen, mut left, mut right) = (Marks::new(), 0, 0, 0);
    for run in runs {
        match run {
            Run::Words(words, is_leftward) => {
                for (glyph, x, down) in
                    setter.typeface.shape((words, *is_leftward), language, &mut pen, lacking)
                {
                    (left, right) = (left.min(x + glyph.left), right.max(x + glyph.right()));
                    marks.push((x, Mark::Glyph(glyph, down)));
                }
            }
            Run::Field(field) => {
                let [before, width, after] = setter.measure(field);
                (left, right) = (left.min(pen - before), right.max(pen + width + after));
                marks.push((pen, Mark::Field((*field).clone(), width)));
                pen += width;
            }
        }
    }
    marks.iter_mut().for_each(|(x, _)| *x -= left);
    (marks, (right.max(pen) - left) as usize)
}
