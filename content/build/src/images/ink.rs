//! How much ink each dot of an image gets.

use super::decode::Pixels;
use crate::picture::{Picture, brightest};

/// From 0 to 1, with the weights of ITU-R BT.601.
fn lightness([red, green, blue, _]: [u8; 4]) -> f32 {
    (0.299 * red as f32 + 0.587 * green as f32 + 0.114 * blue as f32) / 255.0
}

/// Whether the drawing is lighter than its background, which the image's edge shows. A photograph
/// has none, and is shown as it looks: its light parts are on where a dot `glows`.
pub(super) fn is_light(pixels: &Pixels, glows: bool) -> bool {
    let (width, height) = (pixels.width, pixels.height);
    let across = (0..width).flat_map(|x| [(x, 0), (x, height - 1)]);
    let edge = across.chain((0..height).flat_map(|y| [(0, y), (width - 1, y)]));
    let edge: Vec<_> = edge.map(|(x, y)| pixels.at(x, y)).collect();
    let count = |is: fn([u8; 4]) -> bool| edge.iter().filter(|pixel| is(**pixel)).count();
    let step = width.max(height).div_ceil(256);
    let grid =
        (0..height).step_by(step).flat_map(|y| (0..width).step_by(step).map(move |x| (x, y)));
    let (opaque, clear): (Vec<_>, Vec<_>) =
        grid.map(|(x, y)| pixels.at(x, y)).partition(|it| it[3] >= 128);
    if !clear.is_empty() {
        // What is clear is the background, so only a drawing in white or pale tones is light.
        let pale = opaque.iter().filter(|pixel| pixel[..3].iter().all(|colour| *colour >= 128));
        return pale.count() * 2 > opaque.len();
    }
    // In a glyph, the drawing itself is most of the edge.
    let is_glyph = (width, height) == super::CELL;
    match [count(|it| lightness(it) < 0.35), count(|it| lightness(it) > 0.65)] {
        _ if is_glyph => false,
        [dark, _] if dark * 4 >= edge.len() * 3 => true,
        [_, light] if light * 4 >= edge.len() * 3 => false,
        _ => glows,
    }
}

/// For each dot, from 0 to 1: its ink by lightness, and by the colour that is furthest from the paper's.
pub(super) struct Coverage {
    width: usize,
    height: usize,
    dots: Vec<[f32; 2]>,
}

/// The pixels under each dot of a row or a column, with their shares of it.
fn shares(pixels: usize, dots: usize) -> Vec<Vec<(usize, f32)>> {
    let under = |dot: usize| {
        // In units of which a pixel has `dots`, and a dot `pixels`.
        let (start, end) = (dot * pixels, (dot + 1) * pixels);
        let share = |pixel: usize| {
            (end.min((pixel + 1) * dots) - start.max(pixel * dots)) as f32 / pixels as f32
        };
        (start / dots..end.div_ceil(dots)).map(|pixel| (pixel, share(pixel))).collect()
    };
    (0..dots).map(under).collect()
}

impl Coverage {
    /// Each dot is the mean of the pixels under it.
    pub fn new(pixels: &Pixels, is_light: bool, (width, height): (usize, usize)) -> Self {
        let (columns, mut dots) = (shares(pixels.width, width), Vec::new());
        let paper = if is_light { 0 } else { u8::MAX };
        for rows in shares(pixels.height, height) {
            for columns in &columns {
                let mut ink = [0.0; 2];
                for &(y, row_share) in &rows {
                    for &(x, column_share) in columns {
                        let [red, green, blue, opacity] = pixels.at(x, y);
                        let apart = [red ^ paper, green ^ paper, blue ^ paper, 0];
                        let share = row_share * column_share * opacity as f32 / 255.0;
                        ink[0] += share * lightness(apart);
                        ink[1] += share * apart[0].max(apart[1]).max(apart[2]) as f32 / 255.0;
                    }
                }
                dots.push(ink);
            }
        }
        Self { width, height, dots }
    }

    /// With one bit and neither choice, any strong colour is on, so that no part of a logo is lost.
    pub fn picture(&self, bits: u8, threshold: Option<usize>, dithers: bool) -> Picture {
        let Self { width, height, .. } = *self;
        let (most, by_colour) =
            (f32::from(brightest(bits)), bits == 1 && threshold.is_none() && !dithers);
        let mut inks: Vec<_> =
            self.dots.iter().map(|ink| ink[usize::from(by_colour)] * most).collect();
        let least = threshold.filter(|_| bits == 1).unwrap_or(50) as f32 / 100.0;
        let mut levels = Vec::new();
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            let ink = inks[y * width + x];
            // A sum of shares may fall short of a whole by a rounding error.
            let level = (ink + 1.0 - least + 1e-4).floor().clamp(0.0, most);
            levels.push(level as u8);
            // Floyd and Steinberg's diffusion of the error.
            let others = [
                (x + 1, y, 7.0),
                (x.wrapping_sub(1), y + 1, 3.0),
                (x, y + 1, 5.0),
                (x + 1, y + 1, 1.0),
            ];
            for (x, y, share) in
                others.into_iter().filter(|it| dithers && it.0 < width && it.1 < height)
            {
                inks[y * width + x] += (ink - level) * share / 16.0;
            }
        }
        Picture { width, height, levels }
    }
}
