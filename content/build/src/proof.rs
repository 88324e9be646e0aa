//! What each display shows of each message, font and image, and the flash that they take.

use crate::{
    content::Content,
    findings::{Findings, count},
    fonts::Glyph,
    layout::{
        cells::{Cell, CellForm, Shown},
        dots::{DotForm, Mark},
        typesetting::LineBox,
    },
    pack::Packed,
    picture::{Picture, brightest},
    spec::{Display, Values},
};
use lcd_spec_core::Module;
use std::{rc::Rc, sync::Arc};

/// The most characters that the specimen of a font shows.
const SPECIMEN: usize = 600;

/// The facts of a proof sheet.
pub struct Proof {
    /// Each under the name that the spec gives it.
    pub displays: Vec<(String, Arc<Module>)>,
    /// A row for each language.
    pub messages: Vec<Section>,
    /// Those with characters for run-time text.
    pub fonts: Vec<Section>,
    /// Each as one row.
    pub images: Vec<Section>,
    /// The tables that a display links.
    pub costs: Vec<Cost>,
}

/// A message, a font or an image.
pub struct Section {
    /// Its name in the spec.
    pub name: String,
    /// The spec's note on it.
    pub note: Option<String>,
    /// What it looks like.
    pub rows: Vec<Row>,
}

/// One thing on every display.
pub struct Row {
    /// The tag of its language, or nothing.
    pub language: String,
    /// Its characters.
    pub text: String,
    /// By display, its dots and the level of one that is fully lit. Cells have 5x8 dots and no gaps.
    pub pictures: Vec<Option<(Picture, u8)>>,
}

/// Some tables.
pub struct Cost {
    /// What they hold.
    pub item: String,
    /// By display, their bytes.
    pub bytes: Vec<usize>,
}

/// The form that a display uses.
#[derive(Clone, Copy)]
enum Form<'a> {
    Cells(&'a CellForm),
    Dots(&'a DotForm, usize),
}

impl Content {
    /// `rom` gives the rows of a character in a ROM.
    pub fn proof(&self, rom: impl Fn(char) -> [u8; 8]) -> Proof {
        let (spec, forms) = (&self.spec, self.forms());
        let row =
            |language: &str, text: String, picture: &dyn Fn(Form) -> Option<(Picture, u8)>| Row {
                language: language.into(),
                text,
                pictures: forms.iter().map(|form| picture((*form)?)).collect(),
            };
        let messages = spec.messages.iter().enumerate().map(|(index, message)| {
            let rows = spec.languages.iter().zip(&message.texts).enumerate().map(
                |(number, (language, given))| {
                    let text = given.text().map(|text| text.written.clone()).unwrap_or_default();
                    row(&language.tag, text, &|form| match form {
                        Form::Cells(form) => Some((cells(form, index, number, &rom), 1)),
                        Form::Dots(form, _) => self.label(form, index, number),
                    })
                },
            );
            Section {
                name: message.name.clone(),
                note: message.node.word("note").map(str::to_owned),
                rows: rows.collect(),
            }
        });
        let single = |name: &str, row| Section { name: name.into(), note: None, rows: vec![row] };
        let fonts =
            self.fonts.iter().enumerate().filter(|(_, font)| font.has_characters()).filter_map(
                |(index, font)| {
                    let characters =
                        count(self.dots.forms.last()?.setters[index].map.len(), "character");
                    let specimen = |form: Form| match form {
                        Form::Dots(form, width) => Some(self.specimen(form, index, width)),
                        Form::Cells(_) => None,
                    };
                    Some(single(font.name.as_ref()?, row("", characters, &specimen)))
                },
            );
        let images = self.images.iter().map(|image| {
            let picture = |form: Form| match form {
                Form::Cells(_) => Some((Picture::of_cell(image.glyph()?), 1)),
                Form::Dots(form, _) => {
                    Some((image.pictures[&form.bits].clone(), brightest(form.bits)))
                }
            };
            let Picture { width, height, .. } = image.pictures[&1];
            single(&image.name, row("", format!("{width}x{height} dots"), &picture))
        });
        Proof {
            displays: spec.displays.iter().map(|it| (it.name.clone(), it.module.clone())).collect(),
            messages: messages.collect(),
            fonts: fonts.collect(),
            images: images.collect(),
            costs: self.costs(),
        }
    }

    fn forms(&self) -> Vec<Option<Form<'_>>> {
        let form = |(index, display): (usize, &Display)| match display.dots() {
            Some(panel) => Some(Form::Dots(
                self.dots.forms.iter().find(|form| form.bits == panel.bits)?,
                panel.width,
            )),
            None => self.cells.iter().find(|form| form.display == index).map(Form::Cells),
        };
        self.spec.displays.iter().enumerate().map(form).collect()
    }

    fn label(&self, form: &DotForm, index: usize, language: usize) -> Option<(Picture, u8)> {
        let dot_box = self.dots.boxes[index]?;
        let (setter, line) = (&form.setters[dot_box.font], self.dots.lines[dot_box.font]);
        let mut picture = Picture::from_fn(dot_box.width, dot_box.height, |_, _| 0);
        for (row, marks) in form
            .lines((index, &self.spec.messages[index]), language, dot_box.width)
            .iter()
            .enumerate()
        {
            for (x, mark) in marks {
                match mark {
                    Mark::Glyph(glyph, down) => put(&mut picture, glyph, (*x, *down), (row, line)),
                    Mark::Field(field, width) => {
                        let glyphs: Vec<_> =
                            field.sample().chars().map(|c| setter.at_run_time(c)).collect();
                        let spare = width - glyphs.iter().map(|glyph| glyph.advance).sum::<i32>();
                        let mut pen = if field.is_text { *x } else { x + spare };
                        for glyph in glyphs {
                            put(&mut picture, &glyph, (pen, 0), (row, line));
                            pen += glyph.advance;
                        }
                    }
                }
            }
        }
        Some((picture, brightest(setter.typeface.bits)))
    }

    /// The run-time characters of a font, in lines as wide as a panel.
    fn specimen(&self, form: &DotForm, font: usize, room: usize) -> (Picture, u8) {
        let (setter, line) = (&form.setters[font], self.dots.lines[font]);
        let (mut placed, mut pen, mut row) = (Vec::<(&Rc<Glyph>, i32, usize)>::new(), 0, 0);
        for glyph in setter.map.values().take(SPECIMEN) {
            if pen > 0 && pen + glyph.right() > room as i32 {
                (pen, row) = (0, row + 1);
            }
            pen = pen.max(-glyph.left);
            placed.push((glyph, pen, row));
            pen += glyph.advance;
        }
        let width =
            placed.iter().map(|(glyph, x, _)| (x + glyph.right()) as usize).fold(room, usize::max);
        let mut picture = Picture::from_fn(width, (row + 1) * line.height, |_, _| 0);
        placed
            .into_iter()
            .for_each(|(glyph, x, row)| put(&mut picture, glyph, (x, 0), (row, line)));
        (picture, brightest(setter.typeface.bits))
    }

    /// The bytes of every table with all languages, if firmware uses all of them.
    pub fn costs(&self) -> Vec<Cost> {
        let packed = Packed::new(self, &self.all_languages(), &mut Findings::default());
        let mut costs = Vec::<Cost>::new();
        for (index, display) in self.spec.displays.iter().enumerate() {
            let mut add = |item: String, bytes: usize| {
                let known = costs.iter().position(|cost| cost.item == item).unwrap_or_else(|| {
                    costs.push(Cost { item, bytes: vec![0; self.spec.displays.len()] });
                    costs.len() - 1
                });
                costs[known].bytes[index] += bytes;
            };
            if let Some(form) = packed.cells.iter().find(|form| form.display == index) {
                form.messages.iter().for_each(|table| add("the messages".into(), table.len()));
                add("letters for glyph slots".into(), form.letters.len());
            }
            let Some(form) = packed
                .dots
                .iter()
                .find(|form| display.dots().is_some_and(|it| it.bits == form.bits))
            else {
                continue;
            };
            form.messages.iter().for_each(|table| add("the messages".into(), table.len()));
            for ((font, table), cells) in self.fonts.iter().zip(&form.fonts).zip(&packed.cell_fonts)
            {
                table.iter().for_each(|table| add(font.title(), table.len()));
                cells.iter().for_each(|table| {
                    add(format!("{} in the character mode", font.title()), table.len())
                });
            }
            for (image, table) in self.images.iter().zip(&form.images) {
                add(format!("the image `{}`", image.name), table.len());
            }
        }
        costs
    }
}

/// Draws a glyph in one row of lines, with its pen across and down from the start of the baseline.
fn put(picture: &mut Picture, glyph: &Glyph, (x, down): (i32, i32), (row, line): (usize, LineBox)) {
    let baseline = (row * line.height + line.ascent) as i32;
    picture.paste(&glyph.dots, ((x + glyph.left) as usize, (baseline + down - glyph.top) as usize));
}

fn cells(
    form: &CellForm,
    message: usize,
    language: usize,
    rom: &impl Fn(char) -> [u8; 8],
) -> Picture {
    let laid = &form.messages[message];
    let shapes = laid.texts[language].iter().flat_map(|cell| match cell {
        Cell::Blank => vec![[0; 8]],
        Cell::Shown(Shown::Rom(c, _)) => vec![rom(*c)],
        Cell::Shown(Shown::Slot(_, rows)) => vec![*rows],
        Cell::Field(field) => field.sample().chars().map(rom).collect(),
    });
    let mut picture = Picture::from_fn(laid.columns * 5, laid.rows * 8, |_, _| 0);
    for (at, rows) in shapes.enumerate() {
        picture.paste(&Picture::of_cell(rows), (at % laid.columns * 5, at / laid.columns * 8));
    }
    picture
}
