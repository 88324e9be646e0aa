//! From an outline to dots.
//!
//! Hints for one bit count on TrueType's rule: a dot is on if its centre lies in the shape, and a
//! stroke that passes between centres gets one. Crates that rasterise give only coverage.

use super::Glyph;
use crate::picture::{Picture, brightest};
use skrifa::outline::OutlinePen;

/// The straight pieces of a curve.
const PIECES: u8 = 16;
/// The lines through each row of dots that measure its coverage.
const SAMPLES: u8 = 16;
/// How far from an edge a centre still lies on it.
const NEAR: f32 = 1.0 / 512.0;

/// Across, and down from the baseline.
type Point = [f32; 2];

#[derive(Default)]
pub(super) struct Shape {
    /// Whether a thin stroke gets the dot to its left or below, as PostScript fonts expect, and not the nearest.
    leans: bool,
    edges: Vec<[Point; 2]>,
    start: Point,
    pen: Point,
}

impl Shape {
    pub fn new(leans: bool) -> Self {
        Self { leans, ..Self::default() }
    }

    fn add(&mut self, to: Point) {
        self.edges.extend((self.pen != to).then_some([self.pen, to]));
        self.pen = to;
    }

    fn curve(&mut self, controls: &[Point]) {
        let all: Vec<_> =
            [self.pen].into_iter().chain(controls.iter().map(|[x, y]| [*x, -y])).collect();
        for piece in 1..=PIECES {
            let (t, mut points) = (f32::from(piece) / f32::from(PIECES), all.clone());
            for len in (1..points.len()).rev() {
                for at in 0..len {
                    points[at] =
                        [0, 1].map(|axis| points[at][axis] * (1.0 - t) + points[at + 1][axis] * t);
                }
            }
            self.add(points[0]);
        }
    }

    /// The parts of a line that lie in the shape. It runs along an axis, at a place on the other.
    fn spans(&self, axis: usize, place: f32) -> Vec<[f32; 2]> {
        let mut crossings = Vec::new();
        for [from, to] in &self.edges {
            let (first, last) = (from[1 - axis], to[1 - axis]);
            if (first <= place) != (last <= place) {
                let along = from[axis] + (to[axis] - from[axis]) * (place - first) / (last - first);
                crossings.push((along, if first < last { 1 } else { -1 }));
            }
        }
        crossings.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut spans, mut winding, mut start) = (Vec::new(), 0, 0.0);
        for (along, turn) in crossings {
            start = if winding == 0 { along } else { start };
            winding += turn;
            spans.extend((winding == 0).then_some([start, along]));
        }
        spans
    }

    /// The dots, with their left edge and their rows above the baseline. `None` if they are too many.
    pub fn fill(mut self, bits: u8) -> Option<(Picture, (i32, i32))> {
        self.close();
        let along = |axis: usize| self.edges.iter().map(move |edge| edge[0][axis]);
        let corner = [0, 1].map(|axis| along(axis).reduce(f32::min).unwrap_or(0.0).floor());
        let size =
            [0, 1].map(|axis| along(axis).reduce(f32::max).unwrap_or(0.0).ceil() - corner[axis]);
        if !size.iter().chain(&corner).all(|dots| dots.abs() <= Glyph::LARGEST as f32) {
            return None;
        }
        for point in self.edges.iter_mut().flatten() {
            *point = [point[0] - corner[0], point[1] - corner[1]];
        }
        let mut dots = Picture::from_fn(size[0] as usize, size[1] as usize, |_, _| 0);
        if dots.levels.is_empty() {
            return Some((dots, (0, 0)));
        }
        if bits == 1 {
            self.sample(&mut dots)
        } else {
            self.cover(&mut dots, brightest(bits))
        }
        Some((dots, (corner[0] as i32, -corner[1] as i32)))
    }

    fn sample(&self, dots: &mut Picture) {
        let (size, width) = ([dots.width, dots.height], dots.width);
        let offset = |axis, line: usize, dot: usize| {
            if axis == 0 { line * width + dot } else { dot * width + line }
        };
        for axis in [0, 1] {
            let along = || self.edges.iter().map(|edge| edge[0][axis]);
            let bounds = along().fold(f32::MAX, f32::min)..=along().fold(0.0, f32::max);
            let lines: Vec<_> =
                (0..size[1 - axis]).map(|line| self.spans(axis, line as f32 + 0.5)).collect();
            let centres = |[start, end]: [f32; 2]| {
                (start - 0.5 - NEAR).ceil() as usize..(end + 0.5 + NEAR) as usize
            };
            for (line, spans) in lines.iter().enumerate() {
                let inside =
                    spans.iter().flat_map(|span| centres(*span)).filter(|dot| *dot < size[axis]);
                inside.for_each(|dot| dots.levels[offset(axis, line, dot)] = 1);
            }
            for (line, spans) in lines.iter().enumerate() {
                for &[start, end] in spans.iter().filter(|span| centres(**span).is_empty()) {
                    // The tip of a corner is no stroke: the shape ends before the next line.
                    let goes_on = |other: usize| {
                        let mut spans = lines.get(other).into_iter().flatten();
                        spans.any(|span| span[0] < end + 1.5 && start - 1.5 < span[1])
                    };
                    let is_stroke =
                        goes_on(line.wrapping_sub(1)) && goes_on(line + 1) || end - start >= 0.5;
                    let after = centres([start, end]).start;
                    let beside = [after.saturating_sub(1), after.min(size[axis] - 1)];
                    if is_stroke
                        && beside.iter().all(|dot| dots.levels[offset(axis, line, *dot)] == 0)
                    {
                        let nearest = (((start + end) / 2.0) as usize).min(size[axis] - 1);
                        // It leans only towards a dot whose centre lies within the glyph's bounds.
                        let is_within = bounds.contains(&(beside[axis] as f32 + 0.5));
                        let leaning = beside[if is_within { axis } else { 1 - axis }];
                        let chosen = if self.leans { leaning } else { nearest };
                        dots.levels[offset(axis, line, chosen)] = 1;
                    }
                }
            }
        }
    }

    fn cover(&self, dots: &mut Picture, brightest: u8) {
        for (y, row) in dots.levels.chunks_mut(dots.width).enumerate() {
            let mut coverage = vec![0.0; row.len()];
            for sample in 0..SAMPLES {
                for [start, end] in
                    self.spans(0, y as f32 + (f32::from(sample) + 0.5) / f32::from(SAMPLES))
                {
                    for (x, covered) in
                        coverage.iter_mut().enumerate().take(end as usize + 1).skip(start as usize)
                    {
                        *covered += (end.min(x as f32 + 1.0) - start.max(x as f32)).max(0.0);
                    }
                }
            }
            for (level, covered) in row.iter_mut().zip(coverage) {
                *level = (covered / f32::from(SAMPLES) * f32::from(brightest)).round() as u8;
            }
        }
    }
}

impl OutlinePen for Shape {
    fn move_to(&mut self, x: f32, y: f32) {
        self.close();
        (self.start, self.pen) = ([x, -y], [x, -y]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.add([x, -y]);
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.curve(&[[cx, cy], [x, y]]);
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.curve(&[[cx0, cy0], [cx1, cy1], [x, y]]);
    }

    fn close(&mut self) {
        self.add(self.start);
    }
}
