use super::{
    TextPanel,
    pen::Pen,
    stride::{self, Caret},
};
use crate::facts::{Config, Mode, Module, Sealed, Shape};

/// Characters, sent as they are written.
#[derive(Debug)]
#[repr(C)]
pub struct Text {
    /// One bit for each glyph slot that firmware has filled.
    pub(crate) defined_glyphs: u8,
    /// Its cell counts only during a call. Between calls the chips have it.
    pub(crate) pen: Pen,
    pub(crate) caret: Option<Caret>,
}

impl Sealed for Text {}
impl Mode for Text {
    const TEXT: bool = true;

    #[inline(always)]
    fn start<M: Module>(shape: Shape) -> Self {
        let pen = Pen::new(const { M::LAYOUT.rom.code_or_blank('?') });
        Self {
            pen,
            caret: stride::caret::<M>(&pen, shape.cursor || shape.blink),
            defined_glyphs: 0,
        }
    }

    fn find_cursor<M: Module>(
        mode: &mut Self,
        shape: Shape,
        is_visible: bool,
    ) -> Option<(u8, u16)> {
        stride::refit::<M>((&mut mode.pen, &mut mode.caret), shape, is_visible)
    }

    fn swap_cell(mode: &mut Self, cell: &mut [u8; 2]) {
        [mode.pen.column, mode.pen.row] = core::mem::replace(cell, mode.pen.cell());
    }
}

/// The module can show text.
#[diagnostic::on_unimplemented(
    message = "rule `text_mode`: `{Self}` cannot show text",
    label = "no character mode"
)]
pub trait HasText: Module {
    /// The default settings for text.
    const TEXT: Config<Self, Text>;
}

impl<M: Module> Config<M, Text> {
    /// The cells, glyphs and ROM that this config gives.
    pub const fn text_panel(&self) -> TextPanel<M> {
        TextPanel::new(self.shape)
    }
}
