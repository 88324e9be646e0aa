//! The switches and knobs of a display. Each is remembered before it is sent, so a recovery keeps it.

use super::{Chips, Flag, Push, extras::Options, lcd, lower, play};
use crate::{
    bus::{Backpack, Kind, Outcome, backpack::expanders, transport},
    checks::{Error, capability::*},
    facts::{
        Call, Config, Configured, Context, Controller, Module, Reconfigurable, Sequence, Shape,
    },
    flavour::flavoured,
};

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, play::Player, expanders::Outputs)]
    /// Switches, in every mode. They act at once, and a recovery keeps them.
    impl<M: Module, K, B: Transport, D: DelayNs, X: Options> Lcd<M, K, B, D, X> {
        fn adjust(&mut self, control: Sequence, value: u8) -> Outcome<B> {
            self.chips.customise::<B>();
            let suits = M::Controller::adjust(&mut self.chips.context.settings, control, value);
            if suits { Ok(()) } else { Err(Error::OutOfRange) }
        }

        /// The settings in force, with every change that has been made since the start.
        pub fn config(&self) -> Config<M, K::Mode>
        where
            K: Configured,
        {
            let Chips { context: Context { mut settings, graphic, .. }, mut shape, flags, .. } =
                self.chips;
            if !graphic {
                [shape.cursor, shape.blink] = M::Controller::note_cursor(
                    &mut settings,
                    [flags.has(Flag::Cursor), flags.has(Flag::Blink)],
                    [shape.cursor, shape.blink],
                );
            }
            Config::new(settings, graphic, shape)
        }

        io_fns!(
            /// Changes any settings at once, so that a recovery keeps them. Start from
            /// `lcd.config().edit()` to keep the others.
            ///
            /// A buffer sends everything at its next flush. Settings that change the number of cells,
            /// glyphs or dots in a byte give [`Error::OutOfRange`], since only `init` can apply them.
            pub async fn set_config(&mut self, config: Config<M, K::Mode>) -> Outcome<B>
            where
                K: Configured,
                M::Controller: Reconfigurable,
            {
                let (old, new) = (self.config().shape, config.shape);
                let rows = if M::LAYOUT.can_hide_rows { new.rows } else { old.rows };
                if (Shape { cursor: new.cursor, blink: new.blink, rows, ..old }) != new {
                    return Err(Error::OutOfRange);
                }
                M::Controller::adopt(&mut self.chips.context.settings, config.settings());
                self.chips.shape = new;
                self.chips.customise::<B>();
                if !config.context.graphic {
                    // An older generated controller cannot report what the methods have done, so
                    // only a setting that differs from the report counts.
                    if old.cursor != new.cursor {
                        self.chips.flags.set(Flag::Cursor, new.cursor);
                    }
                    if old.blink != new.blink {
                        self.chips.flags.set(Flag::Blink, new.blink);
                    }
                }
                K::swap_cell(&mut self.mode, &mut self.chips.settled.cell);
                let caret = K::find_cursor::<M>(&mut self.mode, new, self.chips.shows_caret());
                K::swap_cell(&mut self.mode, &mut self.chips.settled.cell);
                if let Some((chip, address)) = caret {
                    (self.chips.caret_chip, self.chips.caret) = (chip, address);
                }
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_anew(script);
                io!(script.end(&mut self.chips))
            }

            /// Switches the panel. Its memory keeps the picture.
            pub async fn set_display_on(&mut self, on: bool) -> Outcome<B> {
                self.chips.flags.set(Flag::On, on);
                let script = &mut Player::new(&mut self.link);
                self.chips.begin(script);
                self.chips.show(script);
                io!(script.end(&mut self.chips))
            }

            /// Sets the contrast of an LCD or the brightness of an OLED, within [`HasContrast::CONTRAST`].
            /// The steps are the controller's own, unless it has more than 256.
            pub async fn set_contrast(&mut self, level: u8) -> Outcome<B>
            where
                M: HasContrast,
            {
                io!(self.control(Sequence::Contrast, level))
            }

            /// Sets the contrast in the controller's own steps, however many: [`HasContrast::FINE_CONTRAST`].
            pub async fn set_fine_contrast(&mut self, level: u16) -> Outcome<B>
            where
                M: HasContrast,
            {
                self.chips.customise::<B>();
                if !M::Controller::adjust_contrast(&mut self.chips.context.settings, level) {
                    return Err(Error::OutOfRange);
                }
                let script = &mut Player::new(&mut self.link);
                self.chips.begin(script);
                self.chips.run_on_all(script, Call::new(Sequence::Contrast));
                io!(script.end(&mut self.chips))
            }

            /// Swaps lit and dark dots on the panel, not in memory.
            pub async fn set_inverted(&mut self, inverted: bool) -> Outcome<B>
            where
                M: HasInversion,
            {
                io!(self.control(Sequence::Invert, inverted.into()))
            }

            /// Swaps left and right, top and bottom, or both to turn the picture upside down.
            ///
            /// Some chips mirror only what is written afterwards, so draw or flush again.
            pub async fn set_mirrored(&mut self, horizontally: bool, vertically: bool) -> Outcome<B>
            where
                M: HasMirror,
            {
                self.adjust(Sequence::MirrorX, horizontally.into())?;
                self.adjust(Sequence::MirrorY, vertically.into())?;
                self.chips.flags.set(Flag::Stale, true);
                self.chips.blank_margin = 0;
                self.chips.set_head(None);
                let script = &mut Player::new(&mut self.link);
                self.chips.begin(script);
                self.chips.run_on_all(script, Call::new(Sequence::MirrorX));
                self.chips.run_on_all(script, Call::new(Sequence::MirrorY));
                // Some chips mirror with the same register that scrolls.
                if M::Controller::has(Sequence::Scroll) && self.chips.scroll.0 != 0 {
                    io!(script.blank_margin(&mut self.chips))?;
                    self.chips.scroll(script);
                }
                io!(script.end(&mut self.chips))
            }

            /// Blanks the panel and stops its supply, or starts both again. Memory keeps the picture.
            ///
            /// Waking after [`power_off`](Self::power_off) takes the whole start-up.
            pub async fn set_sleeping(&mut self, sleeping: bool) -> Outcome<B>
            where
                M: HasSleep,
            {
                io!(self.sleep(sleeping))
            }

            pub(crate) async fn sleep(&mut self, sleeping: bool) -> Outcome<B> {
                if M::Controller::has(Sequence::Sleep) {
                    self.adjust(Sequence::Sleep, sleeping.into())?;
                } else {
                    self.chips.flags.set(Flag::On, !sleeping);
                }
                let script = &mut Player::new(&mut self.link);
                if !sleeping && self.chips.is_off() {
                    self.chips.begin_with_power(script);
                    io!(script.end(&mut self.chips))?;
                    self.chips.flags.set(Flag::MayBeCut, false);
                    return Ok(());
                }
                self.chips.begin(script);
                if sleeping {
                    self.chips.show(script);
                }
                self.chips.run_on_all(script, Call::new(Sequence::Sleep));
                self.chips.set_head(None);
                if !sleeping {
                    self.chips.show(script);
                    self.chips.restore_caret(script);
                }
                io!(script.end(&mut self.chips))
            }

            /// Goes to sleep, and returns when the datasheet allows the supply to be removed.
            ///
            /// Once the supply is back, call `set_sleeping(false)`, and then flush or draw again.
            pub async fn power_off(&mut self) -> Outcome<B>
            where
                M: HasSleep,
            {
                io!(self.shut_down())
            }

            pub(crate) async fn shut_down(&mut self) -> Outcome<B> {
                // First, since firmware may cut the supply even if this call does not end.
                self.chips.flags.set(Flag::MayBeCut, true);
                io!(self.sleep(true))?;
                let script = &mut Player::new(&mut self.link);
                self.chips.begin(script);
                lower::pause::<M>(script, M::TIMING.power_off_ns);
                io!(script.end(&mut self.chips))?;
                self.chips.doubt_power();
                Ok(())
            }

            /// Lights the icons at an address, one for each bit. The module's datasheet maps them.
            pub async fn set_icons(&mut self, address: u8, bits: u8) -> Outcome<B>
            where
                M: HasIcons,
            {
                if address >= M::ICON_ADDRESSES {
                    return Err(Error::OutOfRange);
                }
                let icons = M::Controller::icons(&mut self.chips.context.settings);
                if let Some(kept) = icons.get_mut(usize::from(address)) {
                    *kept = bits;
                }
                let script = &mut Player::new(&mut self.link);
                self.chips.begin(script);
                self.chips.send_icons(script, address, bits);
                self.chips.restore_caret(script);
                io!(script.end(&mut self.chips))
            }

            pub(crate) async fn switch_backlight(&mut self, on: bool) -> Outcome<B> {
                self.link.bus.set_light(on);
                let script = &mut Player::new(&mut self.link);
                self.chips.begin(script);
                script.push(Kind::LIGHT, 0);
                io!(script.end(&mut self.chips))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) async fn control(&mut self, control: Sequence, value: u8) -> Outcome<B> {
                self.adjust(control, value)?;
                let script = &mut Player::new(&mut self.link);
                self.chips.begin(script);
                self.chips.run_on_all(script, Call::new(control));
                io!(script.end(&mut self.chips))
            }
        );
    }

    impl<M: Module, K, C: Outputs, const ENABLES: usize, D: DelayNs, X: Options>
        Lcd<M, K, Backpack<C, ENABLES>, D, X>
    {
        io_fns!(
            /// Switches the backpack's backlight at once. It is on after `init`, unless
            /// [`Backpack::backlight`] said otherwise.
            pub async fn set_backlight(&mut self, on: bool) -> Outcome<Backpack<C, ENABLES>> {
                io!(self.switch_backlight(on))
            }
        );
    }
);
