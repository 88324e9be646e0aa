use super::Builder;
#[cfg(feature = "async")]
use crate::bus::{AsyncBus, hal::AsyncHalDelay};
use crate::{
    bus::{BlockingBus, Bus, Kind, Outcome, hal::HalDelay, transport},
    checks::{Error, capability::HasSelects},
    facts::{Call, Config, Context, Controller, Mode, Module, Sequence, Shape},
    flavour::flavoured,
    link::{
        Chips, Push, Script,
        chips::Overlay,
        extras::Options,
        hardware::Link,
        lcd, play,
        start_up::{self, Source},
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

/// Whether sequences are all that a blocking start needs, so that no state is made for it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn needs_no_state<M: Module, K: Mode, S: Script<M>>(_: &S, shape: Shape) -> bool {
    let has_pins = S::WIRED.has_panel_supply || S::WIRED.has_display_off;
    let is_plain = M::LAYOUT.chips == 1 && M::LAYOUT.icon_addresses == 0 && !has_pins;
    K::TEXT
        && M::Controller::INIT_CLEARS
        && is_plain
        && !shape.cursor
        && !shape.blink
        && !S::IS_ASYNC
}

impl<M: Module> Chips<M> {
    /// Puts a visible cursor on the first cell.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn park_at_home<K: Mode>(&mut self, script: &mut impl Script<M>, has_cursor: bool) {
        let first = TextPanel::<M>::new(self.shape).locate(0, 0);
        self.park(script, first.map(|(place, _)| place).filter(|_| K::TEXT && has_cursor));
    }
}

/// What a start works out before it waits for anything, where the optimiser still sees constants.
struct Parts<M: Module, K, B, D, X> {
    context: Context<M::Controller>,
    shape: Shape,
    source: Source<M>,
    mode: K,
    link: Link<M, B, D, X>,
}

impl<M: Module, K: Mode, B: Bus, D, X: Options> Builder<M, K, B, D, X> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_parts(self) -> Parts<M, K, B, D, X> {
        let Self { config: Config { context, shape, .. }, is_usual, bus, delay, extras } = self;
        let mut link = Link { bus, delay, extras, module: PhantomData };
        let source = start_up::source::<M, K, B>(is_usual, link.times().promises().supply_mv);
        link.fit_timing(&context, if K::GRAPHIC { Sequence::SeekDots } else { Sequence::SeekText });
        Parts { context, shape, source, mode: K::start::<M>(shape), link }
    }
}

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, play::Player)]
    io_fns!(
        /// Powers up, runs `init`, blanks the icons and the picture, and switches on.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub(super) async fn start<M: Module, K: Mode, B: Transport, D: DelayNs, X: Options>(
            parts: Parts<M, K, B, D, X>,
        ) -> Outcome<B, Lcd<M, K, B, D, X>> {
            let Parts { context, shape, source, mode, mut link } = parts;
            let is_doubled = link.bus.has_eight_bit_address();
            let blame = move |error| match error {
                Error::Bus(_) if is_doubled => Error::EightBitAddress,
                other => other,
            };
            let (mut chips, script) = (Chips::new(context, shape, source), &mut Player::new(&mut link));
            power_up(script);
            if needs_no_state::<M, K, _>(script, shape) {
                let on = !M::Controller::is_asleep(&context.settings);
                script.unroll(source, &{ context }, (Kind::INIT, 0));
                script.call(&context, Call { on, ..Call::new(Sequence::Show) }, None);
                io_when!(false, script.catch_up(&mut chips)).map_err(blame)?;
                chips.note_clear();
                return Ok(Lcd { chips, link, mode });
            }
            chips.unroll(script, Kind::INIT, 0);
            for address in 0..M::LAYOUT.icon_addresses {
                chips.send_icons(script, address, 0);
                io_when!(M::LAYOUT.icon_addresses > 0, script.make_room(&mut chips)).map_err(blame)?;
            }
            if K::TEXT && M::Controller::INIT_CLEARS {
                chips.note_clear();
            } else if K::TEXT {
                chips.clear_text(script);
            } else if K::GRAPHIC {
                chips.blank_text_layer(script);
                io_when!(K::GRAPHIC, script.fill_dots(&mut chips, 0)).map_err(blame)?;
            }
            chips.show(script);
            chips.park_at_home::<K>(script, shape.cursor || shape.blink);
            io!(script.end(&mut chips)).map_err(blame)?;
            let chips = chips.rebuilt::<Player<M, B, D, X>>(Chips::new(context, shape, source));
            Ok(Lcd { chips, link, mode })
        }

        pub(super) async fn attach<M: Module, K: Mode, B: Transport, D: DelayNs, X: Options>(
            parts: Parts<M, K, B, D, X>,
        ) -> Outcome<B, Lcd<M, K, B, D, X>> {
            let Parts { context, shape, source, mode, mut link } = parts;
            let (mut chips, script) = (Chips::new(context, shape, source), &mut Player::new(&mut link));
            if X::HAS_RESET {
                script.push(Kind::RESET, 0);
            }
            chips.note_unknown_text();
            chips.begin_anew(script);
            chips.view.overlay = Overlay::Inherited;
            chips.park_at_home::<K>(script, shape.cursor || shape.blink);
            io!(script.end(&mut chips))?;
            Ok(Lcd { chips, link, mode })
        }
    );
);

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
        blocking::start(self.into_parts())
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
        blocking::attach(self.into_parts())
    }
}

#[cfg(feature = "async")]
impl<M: Module, K: Mode, B: Bus, D, X: Options> Builder<M, K, B, D, X> {
    /// Like [`init`](Self::init), for an async delay, I²C or SPI device.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(clippy::type_complexity)]
    pub fn init_async(
        self,
    ) -> impl Future<Output = Result<lcd::asynch::Lcd<M, K, B, D, X>, Error<B::Error>>>
    where
        B: AsyncBus,
        D: AsyncHalDelay,
        M: HasSelects<X::Selects>,
    {
        asynch::start(self.into_parts())
    }

    /// Like [`attach`](Self::attach), for an async delay, I²C or SPI device.
    #[allow(clippy::type_complexity)]
    pub async fn attach_async(self) -> Result<lcd::asynch::Lcd<M, K, B, D, X>, Error<B::Error>>
    where
        B: AsyncBus,
        D: AsyncHalDelay,
        M: HasSelects<X::Selects>,
    {
        asynch::attach(self.into_parts()).await
    }
}
