use super::{
    TextPanel,
    pen::{Cell, Pen},
    stride::{self, Caret},
};
use crate::facts::{Config, Mode, Module, Sealed, Shape};

/// Characters, sent as they are written.
#[derive(Debug)]
#[repr(C)]
pub struct Text {
    /// It runs ahead during a call.
    pub(crate) pen: Pen,
    /// Where the last call that ended well has left it.
    pub(crate) settled: Cell,
    /// One bit for each glyph slot that firmware has filled.
    pub(crate) defined_glyphs: u8,
    pub(crate) caret: Option<Caret>,
}

impl Text {
    /// The pen between calls.
    pub(crate) fn settled_pen(&self) -> Pen {
        let [column, row] = self.settled;
        self.pen.moved_to(column, row)
    }
}

impl Sealed for Text {}
impl Mode for Text {
    const TEXT: bool = true;

    #[inline]
    fn start<M: Module>(shape: Shape) -> Self {
        Self {
            pen: Pen::new(const { M::LAYOUT.rom.code_or_blank('?') }),
            settled: [0; 2],
            caret: stride::caret::<M>(shape.cursor || shape.blink),
            defined_glyphs: 0,
        }
    }

    fn find_cursor<M: Module>(
        mode: &mut Self,
        shape: Shape,
        is_visible: bool,
    ) -> Option<(u8, u16)> {
        mode.pen = mode.settled_pen();
        let caret = stride::refit::<M>((&mut mode.pen, &mut mode.caret), shape, is_visible);
        mode.settled = mode.pen.cell();
        caret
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
