//! Reads text back from dots, where it lies in a grid of cells from the top left corner.

use super::fonts::{Shape, TYPEFACES, Typeface};

/// The characters that a cell may be. There are none if it is no character.
pub type Readings = &'static [char];

const BLANK: Readings = &[' '];

/// The cells by row in the font that explains them best; `None` unless most of them are text.
pub fn read(dots: &[Vec<bool>]) -> Option<Vec<Vec<Readings>>> {
    dots.iter().flatten().find(|dot| **dot)?;
    let attempts = TYPEFACES.iter().filter_map(|face| {
        let rows = Page { dots, face }.cells();
        let count = |is: fn(Readings) -> bool| rows.iter().flatten().filter(|it| is(it)).count();
        let (known, unknown) = (count(|it| !it.is_empty() && it != BLANK), count(<[_]>::is_empty));
        // Lines and boxes look like punctuation, so that alone is no proof of text.
        let letters = count(|it| it.first().is_some_and(|first| first.is_alphanumeric()));
        (letters > 0 && known >= unknown)
            .then(|| ((unknown * 1000 / known, usize::MAX - known), rows))
    });
    attempts.min_by_key(|attempt| attempt.0).map(|attempt| attempt.1)
}

struct Page<'a> {
    dots: &'a [Vec<bool>],
    face: &'static Typeface,
}

impl Page<'_> {
    /// A character of double size stands in its top left cell, and the other three are blank.
    fn cells(&self) -> Vec<Vec<Readings>> {
        let (columns, rows) =
            (self.dots[0].len() / self.face.cell.0, self.dots.len() / self.face.cell.1);
        let mut cells = vec![vec![None; columns]; rows];
        for (column, row) in (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row)))
        {
            if cells[row][column].is_some() {
                continue;
            }
            let fits = self.face.doubles && column + 1 < columns && row + 1 < rows;
            let double = fits.then(|| self.character(column, row, 2)).flatten();
            let double = double.filter(|readings| *readings != BLANK);
            if double.is_some() {
                cells[row][column + 1] = Some(BLANK);
                cells[row + 1][column..column + 2].fill(Some(BLANK));
            }
            cells[row][column] = double.or_else(|| self.character(column, row, 1));
        }
        cells
            .into_iter()
            .map(|row| row.into_iter().map(Option::unwrap_or_default).collect())
            .collect()
    }

    /// What starts in a cell at a size, lit on dark or dark on lit.
    fn character(&self, column: usize, row: usize, zoom: usize) -> Option<Readings> {
        let (width, height) = self.face.cell;
        let dot = |x: usize, y: usize| self.dots[row * height + y][column * width + x];
        let is_zoomed = |x: usize, y: usize| dot(x, y) == dot(x - x % zoom, y - y % zoom);
        (0..height * zoom).all(|y| (0..width * zoom).all(|x| is_zoomed(x, y))).then_some(())?;
        let shape: Shape =
            (0..width * height).map(|at| dot(at % width * zoom, at / width * zoom)).collect();
        if shape.iter().all(|dot| *dot == shape[0]) {
            return Some(BLANK);
        }
        let inverse = || shape.iter().map(|dot| !dot).collect::<Shape>();
        let characters = &self.face.characters;
        characters.get(&shape).or_else(|| characters.get(&inverse())).map(Vec::as_slice)
    }
}
