use crate::{Simulator, board::Board};
use lcd_panel::{Lighting, Picture};
use std::{fs, io, path::Path};

impl Board {
    pub(super) fn dot(&self, x: u16, y: u16) -> bool {
        let (width, height) = self.facts.dots;
        let mut chips = self.chips.iter();
        x < width && y < height && chips.any(|chip| self.shows(chip) && chip.model.dot(x, y))
    }

    pub(super) fn level(&self, x: u16, y: u16) -> u8 {
        let (width, height) = self.facts.dots;
        let shown = self.chips.iter().filter(|chip| x < width && y < height && self.shows(chip));
        shown.map(|chip| chip.model.level(x, y)).max().unwrap_or(0)
    }

    pub(super) fn brightest(&self) -> u8 {
        self.chips[0].model.brightest()
    }

    /// The contrast is judged against the module's own setting, which is taken to suit its glass.
    fn lighting(&self) -> Lighting {
        let levels = self.chips[0].model.controls().contrast.zip(self.facts.setting("contrast"));
        let contrast = levels.map_or(0, |(level, usual)| {
            let (level, usual) = (i32::from(level), i32::from(usual));
            ((level - usual) * 100 / usual.max(1)).min(100) as i8
        });
        Lighting { backlight: self.backlight(), contrast }
    }

    pub(crate) fn picture(&self) -> Picture {
        let level = |x, y| self.level(x, y);
        Picture::shaded(&self.facts.module, self.lighting(), self.brightest(), level)
    }
}

impl Simulator {
    /// Whether a dot is lit, counted from the top left as [`Module::dots`](crate::Module::dots) does.
    ///
    /// An underline cursor is drawn. A blinking cell is caught showing its character.
    pub fn dot(&self, x: u16, y: u16) -> bool {
        self.board().dot(x, y)
    }

    /// The grey level of a dot, as the controller counts it: 0 when it is dark or the panel is off,
    /// and 1 when it is lit on a panel without greys.
    pub fn level(&self, x: u16, y: u16) -> u8 {
        self.board().level(x, y)
    }

    /// Every [`dot`](Self::dot), row by row.
    pub fn dots(&self) -> Vec<Vec<bool>> {
        let board = self.board();
        let (width, height) = board.facts.dots;
        (0..height).map(|y| (0..width).map(|x| board.dot(x, y)).collect()).collect()
    }

    /// Saves the panel in its own colours, with its backlight and contrast. The path must end in `.png` or `.svg`.
    pub fn save_picture(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let picture = self.board().picture();
        let ending = path.as_ref().extension().unwrap_or_default();
        if ending.eq_ignore_ascii_case("png") {
            fs::write(path, picture.png())
        } else if ending.eq_ignore_ascii_case("svg") {
            fs::write(path, picture.svg())
        } else {
            Err(io::Error::new(io::ErrorKind::InvalidInput, "the name must end in .png or .svg"))
        }
    }
}
