//! The controller's own text over its dots.

use super::{DotMode, HasTextLayer};
use crate::{
    bus::{Outcome, transport},
    facts::Module,
    flavour::flavoured,
    link::{Chips, Script, chips::Overlay, extras::Options, lcd, play},
    text::{TextPanel, format::narrow_chars},
};

impl<M: Module> Chips<M> {
    /// Blanks any text layer.
    pub(crate) fn blank_text_layer(&mut self, script: &mut impl Script<M>) {
        if M::LAYOUT.overlay {
            self.blank_cells(script, 0, TextPanel::<M>::new(self.shape).span());
        }
    }

    /// Has the text layer blanked again, unless firmware has text there.
    #[cfg(feature = "graphics")]
    pub(crate) fn doubt_text(&mut self) {
        if M::LAYOUT.overlay && self.overlay != Overlay::Text {
            self.overlay = Overlay::Junk;
        }
    }

    /// Gives up any text from before `attach`.
    pub(crate) fn disown_text(&mut self) {
        if M::LAYOUT.overlay && self.overlay == Overlay::Inherited {
            self.overlay = Overlay::Junk;
        }
    }
}

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, play::Player)]
    impl<M: Module, B: Transport, D: DelayNs, X: Options> Player<'_, M, B, D, X> {
        io_fns!(
            /// Blanks the text layer if a fault may have left something there.
            pub(crate) async fn blank_junk(&mut self, chips: &mut Chips<M>) -> Outcome<B> {
                if M::LAYOUT.overlay && chips.overlay == Overlay::Junk {
                    chips.blank_text_layer(self);
                    io!(self.catch_up(chips))?;
                    chips.overlay = Overlay::Blank;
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
                let panel = TextPanel::<M>::new(self.chips.shape);
                panel.try_position(column, row)?;
                let script = &mut Player::new(&mut self.link);
                self.chips.begin(script);
                self.chips.disown_text();
                io!(script.blank_junk(&mut self.chips))?;
                // The two layers each count their addresses from 0.
                self.chips.set_head(None);
                self.chips.overlay = Overlay::Text;
                for (column, c) in (column..panel.columns()).zip(narrow_chars(text)) {
                    let code =
                        panel.nearest_code(c).unwrap_or(const { M::LAYOUT.rom.code_or_blank('?') });
                    let Some((place, _)) = panel.locate(column, row) else { break };
                    self.chips.put_cell(script, place, code);
                    io!(script.make_room(&mut self.chips))?;
                }
                self.chips.set_head(None);
                io!(script.end(&mut self.chips))
            }

            /// Blanks the text layer, and leaves the dots.
            pub async fn clear_text(&mut self) -> Outcome<B>
            where
                M: HasTextLayer,
            {
                self.chips.overlay = Overlay::Junk;
                let script = &mut Player::new(&mut self.link);
                self.chips.begin(script);
                io!(script.blank_junk(&mut self.chips))?;
                io!(script.end(&mut self.chips))
            }
        );
    }
);
