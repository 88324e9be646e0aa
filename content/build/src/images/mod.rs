//! The images of a spec, from PNG files to dots.

mod decode;
mod ink;

use crate::{
    findings::Findings,
    fonts::builtin::OwnLetters,
    picture::Picture,
    spec::{Display, DotPanel, Item, Panel, Spec, Values, beside},
};
use decode::Png;
use ink::Coverage;
use lcd_spec_core::model::{Polarity, Technology};
use std::collections::BTreeMap;

const MOST_MIB: u64 = 32;
const CELL: (usize, usize) = (5, 8);

pub(crate) struct Image {
    pub name: String,
    /// By the bits of a dot. There is always one for one bit.
    pub pictures: BTreeMap<u8, Picture>,
}

impl Image {
    /// Its rows with bit 4 leftmost, if it has the size of a cell.
    pub fn glyph(&self) -> Option<[u8; 8]> {
        let dots = self.pictures.get(&1).filter(|dots| (dots.width, dots.height) == CELL)?;
        Some(std::array::from_fn(|y| (0..CELL.0).fold(0, |row, x| row << 1 | dots.level(x, y))))
    }
}

/// The images that can be used, and the characters that some of them stand for.
pub(crate) fn load(spec: &Spec, findings: &mut Findings) -> (Vec<Image>, OwnLetters) {
    let (mut images, mut own) = (Vec::new(), OwnLetters::new());
    for item in spec.items("images", findings) {
        let Some(image) = open(&item, &spec.displays, findings) else { continue };
        if let Some(character) = item.node.word("character") {
            let refusal = match (&character.chars().collect::<Vec<_>>()[..], image.glyph()) {
                (_, None) => Some((
                    "only an image of 5x8 dots can be a character",
                    "scale it, or remove the key",
                )),
                ([c], Some(rows)) if !c.is_whitespace() => own
                    .insert(*c, rows)
                    .map(|_| ("two images stand for this character", "change one")),
                _ => Some(("this is not one visible character", "give one, as in \"🔔\"")),
            };
            if let Some((cause, fix)) = refusal {
                findings.error("image", item.node.place("character"), cause, fix);
            }
        }
        images.push(image);
    }
    (images, own)
}

fn open(
    item @ Item { name, node }: &Item,
    displays: &[Display],
    findings: &mut Findings,
) -> Option<Image> {
    let at = node.place("file");
    let bytes = findings.read(&beside(at, node.word("file")?), MOST_MIB, at)?;
    let refuse = |findings: &mut Findings, (cause, fix): (String, &str)| {
        findings.error("image", at, format!("the image `{name}` {cause}"), fix)
    };
    if node.flag("dither") && node.number("threshold").is_some() {
        refuse(findings, ("has both `dither` and `threshold`".into(), "remove one"));
    }
    let png = Png::open(&bytes).map_err(|refusal| refuse(findings, refusal)).ok()?;
    let size = scaled(png.size(), [node.number("width"), node.number("height")]);
    fits(item, size, displays, findings).then_some(())?;
    let pixels = png.decode().map_err(|refusal| refuse(findings, refusal)).ok()?;

    let graphic = displays.iter().find(|display| matches!(display.panel, Panel::Dots(_)));
    let glows = graphic.map(|display| &display.module.spec.glass).is_some_and(|glass| {
        glass.technology == Some(Technology::Oled) || glass.polarity == Some(Polarity::Negative)
    });
    let is_light =
        node.word("ink").map_or_else(|| ink::is_light(&pixels, glows), |ink| ink == "light");
    let coverage = Coverage::new(&pixels, is_light, size);
    let depths = displays.iter().filter_map(|display| Some(display.dots()?.bits));
    let picture =
        |bits| (bits, coverage.picture(bits, node.number("threshold"), node.flag("dither")));
    let pictures: BTreeMap<_, _> = depths.chain([1]).map(picture).collect();
    if pictures[&1].lit().next().is_none() {
        let fix = "set `ink` to the tone of its drawing, or lower its `threshold`";
        findings.warning("image", at, format!("the image `{name}` has no dot that is on"), fix);
    }
    Some(Image { name: name.to_string(), pictures })
}

/// The largest size of the same shape within some bounds.
fn scaled((width, height): (usize, usize), bounds: [Option<usize>; 2]) -> (usize, usize) {
    let factors = bounds
        .into_iter()
        .zip([width, height])
        .filter_map(|(most, own)| Some(most? as f64 / own as f64));
    let factor = factors.reduce(f64::min).unwrap_or(1.0);
    [width, height].map(|dots| ((dots as f64 * factor).round() as usize).max(1)).into()
}

fn fits(
    Item { name, node }: &Item,
    size: (usize, usize),
    displays: &[Display],
    findings: &mut Findings,
) -> bool {
    let (width, height) = size;
    let graphic: Vec<_> = displays.iter().filter_map(|it| Some((&it.name, it.dots()?))).collect();
    let room = |side: fn(&DotPanel) -> usize| graphic.iter().map(|(_, panel)| side(panel)).min();
    let Some((most_width, most_height)) = room(|it| it.width).zip(room(|it| it.height)) else {
        if size != CELL && !displays.is_empty() {
            let cause =
                format!("the image `{name}` has {width}x{height} dots, but a glyph has 5x8");
            findings.error(
                "fit",
                node.place("file"),
                cause,
                "draw it in 5x8 dots, or list a graphic display",
            );
        }
        return size == CELL;
    };
    for (display, _) in
        graphic.iter().filter(|(_, panel)| width > panel.width || height > panel.height)
    {
        let cause = format!("the image `{name}` does not fit with its {width}x{height} dots");
        let fix = format!("scale it down with `width = {most_width}` and `height = {most_height}`");
        findings.on_display(display, node.place("file"), ("fit", cause, fix));
    }
    width <= most_width && height <= most_height
}
