//! The controller's own text over its dots.

use super::{DotMode, HasTextLayer};
use crate::{
    bus::{Outcome, transport},
    facts::Module,
    flavour::flavoured,
    link::{Chips, Done, Orders, bytes, chips::Overlay, extras::Options, lcd},
    text::{TextPanel, cells::Pending},
};

impl<M: Module, L: Orders<M>> Chips<M, L> {
    /// Blanks any text layer.
    #[inline]
    pub(crate) fn blank_text_layer(&mut self) -> Done<L> {
        if M::LAYOUT.overlay {
            self.blank_grid(TextPanel::<M>::new(self.shape).span())?;
        }
        Ok(())
    }

    /// Has the text layer blanked again, unless firmware has text there.
    #[cfg(feature = "graphics")]
    #[inline(always)]
    pub(crate) fn doubt_text(&mut self) {
        if M::LAYOUT.overlay && self.view.overlay != Overlay::Text {
            self.view.overlay = Overlay::Junk;
        }
    }

    /// Gives up any text from before `attach`.
    #[inline(always)]
    pub(crate) fn disown_text(&mut self) {
        if M::LAYOUT.overlay && self.view.overlay == Overlay::Inherited {
            self.view.overlay = Overlay::Junk;
        }
    }
}

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, bytes::Link)]
    impl<M: Module, B: Transport, D: DelayNs, X: Options> Chips<M, Link<M, B, D, X>> {
        io_fns!(
            /// Blanks the text layer if a fault may have left something there.
            #[inline]
            pub(crate) async fn blank_junk(&mut self) -> Outcome<B> {
                if M::LAYOUT.overlay && self.view.overlay == Overlay::Junk {
                    self.blank_text_layer()?;
                    io!(self.catch_up())?;
                    self.view.overlay = Overlay::Blank;
                }
                Ok(())
            }
        );
    }

    /// Text over graphics. It is sent at once, and no buffer or rotation applies to it.
    impl<M: Module, K: DotMode, B: Transport, D: DelayNs, X: Options> Lcd<M, K, B, D, X> {
        io_fns!(
            /// Writes to the text layer from a column and a row, cut off at the end of the row.
            pub async fn write_text_at(&mut self, column: u8, row: u8, text: &str) -> Outcome<B>
            where
                M: HasTextLayer,
            {
                let (panel, mut pending) = (TextPanel::<M>::new(self.chips.shape), Pending::new());
                panel.try_position(column, row)?;
                self.chips.begin()?;
                self.chips.disown_text();
                io!(self.chips.blank_junk())?;
                // The two layers each count their addresses from 0.
                self.chips.set_head(None);
                self.chips.view.overlay = Overlay::Text;
                for (column, c) in (column..panel.columns()).zip(text.chars()) {
                    let code = panel
                        .nearest_code(crate::facts::narrow(c))
                        .unwrap_or(const { M::LAYOUT.rom.code_or_blank('?') });
                    let Some((place, _)) = panel.locate(column, row) else { break };
                    self.chips.put_cell(place, code, &mut pending)?;
                    io!(self.chips.make_room())?;
                }
                self.chips.send_pending(&mut pending)?;
                self.chips.set_head(None);
                io!(self.chips.end())
            }

            /// Blanks the text layer, and leaves the dots.
            pub async fn clear_text(&mut self) -> Outcome<B>
            where
                M: HasTextLayer,
            {
                self.chips.view.overlay = Overlay::Junk;
                self.chips.begin()?;
                io!(self.chips.blank_junk())?;
                io!(self.chips.end())
            }
        );
    }
);
