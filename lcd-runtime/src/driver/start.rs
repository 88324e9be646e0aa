use super::Builder;
#[cfg(feature = "async")]
use crate::bus::{AsyncBus, hal::AsyncHalDelay};
use crate::{
    bus::{BlockingBus, Bus, Kind, Outcome, hal::HalDelay, transport, tuned::Tuned},
    checks::{Error, capability::HasSelects},
    facts::{Call, Config, Controller, Mode, Module, Sequence, Shape},
    flavour::{flavoured, repeat},
    graphics::map::DotMap,
    link::{
        Chips, Push, Script, chips::Overlay, extras::Options, hardware::Link, lcd, lower, play,
        start_up,
    },
    text::TextPanel,
};
use core::marker::PhantomData;

fn power_up<M: Module, S: Script<M>>(script: &mut S) {
    if S::WIRED.has_display_off {
        script.push(Kind::BLANK, 1);
    }
    if S::WIRED.has_panel_supply {
        script.push(Kind::SUPPLY, 0);
    }
    start_up::settle(script, true, true);
}

/// Whether sequences and blank bytes are all that a start needs, in runs that are known beforehand.
#[inline]
fn needs_no_state<M: Module, K: Mode, X: Options>(shape: Shape) -> bool {
    let has_pins = X::HAS_PANEL_SUPPLY || X::HAS_DISPLAY_OFF;
    let is_plain = M::LAYOUT.chips == 1 && M::LAYOUT.icon_addresses == 0 && !has_pins;
    let clears_text = K::TEXT && M::Controller::INIT_CLEARS && !shape.cursor && !shape.blink;
    let fills_dots =
        K::GRAPHIC && !M::LAYOUT.overlay && !Chips::<M>::OPENS_STREAMS && !M::PANEL.is_large();
    is_plain && (clears_text || fills_dots)
}

impl<M: Module> Chips<M> {
    /// Puts a visible cursor on the first cell.
    fn park_at_home<K: Mode>(&mut self, script: &mut impl Script<M>) {
        let first = TextPanel::<M>::new(self.shape).locate(0, 0);
        self.park(script, first.map(|(place, _)| place).filter(|_| K::TEXT && self.shows_caret()));
    }
}

impl<M: Module, K: Mode, B: Bus, D, X: Options> Builder<M, K, B, D, X> {
    /// The parts of a driver, its timing, and whether it starts from a table.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(clippy::type_complexity)]
    fn into_parts(self) -> (Chips<M>, Link<M, B, D, X>, K, Option<Tuned>, bool) {
        let Self { config: Config { context, shape, .. }, is_usual, bus, delay, extras } = self;
        let link = Link { bus, delay, extras, module: PhantomData };
        let has_table =
            is_usual && start_up::has_table::<M, K, B>(link.times().promises().supply_mv);
        let source = if has_table {
            start_up::from_table::<M, K, B>
        } else {
            start_up::from_settings::<M, B>
        };
        let chips = Chips::new(context, shape, source);
        let tuned =
            link.fitted(&context, if K::GRAPHIC { Sequence::SeekDots } else { Sequence::SeekText });
        (chips, link.retuned(tuned), K::start::<M>(shape), tuned, has_table)
    }
}

fn blame<E>(error: Error<E>, is_doubled: bool) -> Error<E> {
    if is_doubled && matches!(error, Error::Bus(_)) { Error::EightBitAddress } else { error }
}

/// A blocking start. Where it can, it makes the driver's state last, so that it never has to move.
#[cfg_attr(not(debug_assertions), inline(always))]
fn start<M: Module, K: Mode, B: BlockingBus, D: HalDelay, X: Options>(
    builder: Builder<M, K, B, D, X>,
) -> Outcome<B, lcd::blocking::Lcd<M, K, B, D, X>> {
    let is_doubled = builder.bus.has_eight_bit_address();
    let (mut chips, mut link, mode, tuned, has_table) = builder.into_parts();
    let (context, script) = (chips.context, &mut play::blocking::Player::new(&mut link));
    let outcome = if needs_no_state::<M, K, X>(chips.shape) {
        // Only the settings need a context in memory.
        let copy = context;
        power_up(script);
        script.unroll(chips.start_up, if has_table { None } else { Some(&copy) }, (Kind::INIT, 0));
        if K::GRAPHIC {
            let map = DotMap::<M>::new(chips.shape);
            let run = if DotMap::<M>::CONTINUES { map.len() } else { map.columns().into() };
            repeat!(index < map.len() / run, {
                script.call(&context, map.run_at(index * run).seek, None);
                script.repeat(const { lower::storing::<M>() }, 0, run);
            });
        }
        let on = !M::Controller::is_asleep(&context.settings);
        script.call(&context, Call { on, ..Call::new(Sequence::Show) }, None);
        script.catch_up(&mut chips)
    } else {
        let mut moving = Chips::new(context, chips.shape, chips.start_up);
        let outcome = script.start::<K>(&mut moving);
        chips.follow(&moving);
        outcome
    };
    outcome.map_err(|error| blame(error, is_doubled))?;
    if K::TEXT && M::Controller::MEMORY.words {
        M::Controller::first_halves(&mut chips.context.settings).fill(TextPanel::<M>::BLANK);
    }
    Ok(lcd::blocking::Lcd { chips, link: link.retuned(tuned), mode })
}

flavoured!(
    #[uses(transport::Transport, play::Player)]
    impl<M: Module, B: Transport, D: DelayNs, X: Options> Player<'_, M, B, D, X> {
        io_fns!(
            /// Powers up, runs `init`, blanks the icons and the picture, and switches on.
            pub(super) async fn start<K: Mode>(&mut self, chips: &mut Chips<M>) -> Outcome<B> {
                Self::decide((&mut *self, &mut *chips, ()), |script, chips, ()| {
                    power_up(script);
                    chips.unroll(script, Kind::INIT, 0);
                });
                for address in 0..M::LAYOUT.icon_addresses {
                    chips.send_icons(self, address, 0);
                    io_when!(M::LAYOUT.icon_addresses > 0, self.make_room(chips))?;
                }
                if K::GRAPHIC {
                    chips.blank_text_layer(self);
                    io_when!(K::GRAPHIC, self.fill_dots(chips, 0))?;
                }
                Self::decide((&mut *self, &mut *chips, ()), |script, chips, ()| {
                    if K::TEXT && M::Controller::INIT_CLEARS {
                        chips.note_clear();
                    } else if K::TEXT {
                        chips.clear_text(script);
                    }
                    chips.show(script);
                    chips.park_at_home::<K>(script);
                });
                io!(self.end(chips))
            }

            pub(super) async fn attach<K: Mode>(&mut self, chips: &mut Chips<M>) -> Outcome<B> {
                if X::HAS_RESET {
                    self.push(Kind::RESET, 0);
                }
                chips.note_unknown_text();
                chips.begin_anew(self);
                chips.overlay = Overlay::Inherited;
                chips.park_at_home::<K>(self);
                io!(self.end(chips))
            }
        );
    }
);

/// Makes an async driver out of line, where each field is reached by a short offset.
#[cfg(feature = "async")]
#[inline(never)]
fn assembled<M: Module, K, B, D, X>(
    (context, shape, source): (crate::facts::Context<M::Controller>, Shape, start_up::Source<M>),
    link: Link<M, B, D, X>,
    mode: K,
) -> lcd::asynch::Lcd<M, K, B, D, X> {
    lcd::asynch::Lcd { chips: Chips::new(context, shape, source), link, mode }
}

/// Moves a value through the stack. A move within one future may overlap, which links `memmove`.
#[cfg(feature = "async")]
#[inline(never)]
fn moved<T>(value: T) -> T {
    value
}

impl<M: Module, K: Mode, B: Bus, D, X: Options> Builder<M, K, B, D, X> {
    /// Starts the display from any state, blank and switched on.
    ///
    /// An error drops the bus; pass its parts by `&mut` to keep them for another try.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(clippy::type_complexity)]
    pub fn init(self) -> Result<lcd::blocking::Lcd<M, K, B, D, X>, Error<B::Error>>
    where
        B: BlockingBus,
        D: HalDelay,
        M: HasSelects<X::Selects>,
    {
        start(self)
    }

    /// Takes over a display that is already running, as after a reset or a deep sleep of the MCU.
    ///
    /// It restores every setting and switches the panel on, but neither waits for power nor clears.
    /// The first flush of a buffer sends all of it.
    #[allow(clippy::type_complexity)]
    pub fn attach(self) -> Result<lcd::blocking::Lcd<M, K, B, D, X>, Error<B::Error>>
    where
        B: BlockingBus,
        D: HalDelay,
        M: HasSelects<X::Selects>,
    {
        let (mut chips, mut link, mode, ..) = self.into_parts();
        play::blocking::Player::new(&mut link).attach::<K>(&mut chips)?;
        Ok(lcd::blocking::Lcd { chips, link, mode })
    }
}

#[cfg(feature = "async")]
impl<M: Module, K: Mode, B: Bus, D, X: Options> Builder<M, K, B, D, X> {
    /// Like [`init`](Self::init), for an async delay, I²C or SPI device.
    #[inline]
    #[allow(clippy::type_complexity)]
    pub fn init_async(
        self,
    ) -> impl Future<Output = Result<lcd::asynch::Lcd<M, K, B, D, X>, Error<B::Error>>>
    where
        B: AsyncBus,
        D: AsyncHalDelay,
        M: HasSelects<X::Selects>,
    {
        // Outside the future, the optimiser still sees the constants.
        let is_doubled = self.bus.has_eight_bit_address();
        let (Chips { context, shape, start_up, .. }, link, mode, ..) = self.into_parts();
        async move {
            let mut lcd = assembled((context, shape, start_up), link, mode);
            let outcome = play::asynch::Player::new(&mut lcd.link).start::<K>(&mut lcd.chips).await;
            outcome.map_err(|error| blame(error, is_doubled))?;
            Ok(moved(lcd))
        }
    }

    /// Like [`attach`](Self::attach), for an async delay, I²C or SPI device.
    #[allow(clippy::type_complexity)]
    pub async fn attach_async(self) -> Result<lcd::asynch::Lcd<M, K, B, D, X>, Error<B::Error>>
    where
        B: AsyncBus,
        D: AsyncHalDelay,
        M: HasSelects<X::Selects>,
    {
        let (mut chips, mut link, mode, ..) = self.into_parts();
        play::asynch::Player::new(&mut link).attach::<K>(&mut chips).await?;
        Ok(lcd::asynch::Lcd { chips, link, mode })
    }
}
