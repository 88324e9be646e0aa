use super::Builder;
use crate::{
    bus::{Outcome, transport},
    checks::{Error, capability::HasSelects},
    facts::{Call, Config, Context, Controller, Mode, Module, Sequence},
    flavour::{flavoured, repeat},
    graphics::map::DotMap,
    link::{bytes, chips, extras::Options, lcd, pacer::Pacer},
    text::TextPanel,
};
use core::marker::PhantomData;

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, chips::Chips, bytes::Link)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn connect<M: Module, K, B, D, X>(builder: Builder<M, K, B, D, X>) -> Link<M, B, D, X> {
        let pacer = Pacer { delay: builder.delay, extras: builder.extras, module: PhantomData };
        Link { bus: builder.bus, pacer, failure: Default::default() }
    }

    io_fns!(
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub(super) async fn start<M: Module, K: Mode, B: Transport, D: DelayNs, X: Options>(
            builder: Builder<M, K, B, D, X>,
        ) -> Outcome<B, Lcd<M, K, B, D, X>> {
            let Config { context, shape, .. } = builder.config;
            let mut link = connect(builder);
            link.blank(true)?;
            io!(link.settle(true, true))?;
            // Where sequences are all that is needed, the state is made last. So it never has to move.
            if K::TEXT && M::Controller::INIT_CLEARS && M::LAYOUT.chips == 1 && !(shape.cursor || shape.blink) {
                io!(link.run(&context, Call::new(Sequence::Init)))?;
                io!(clear_icons(&mut link, &context))?;
                let on = !M::Controller::is_asleep(&context.settings);
                io!(link.run(&context, Call { on, ..Call::new(Sequence::Show) }))?;
                link.blank(!on)?;
                let mut chips = Chips::new(link, context, shape);
                chips.note_clear();
                return Ok(Lcd { chips, mode: K::start::<M>(shape) });
            }
            let mut chips = Chips::new(link, context, shape);
            io!(chips.initialise())?;
            repeat!(chip < M::LAYOUT.chips, {
                io!(chips.choose(chip))?;
                io!(clear_icons(&mut chips.link, &context))?;
            });
            if K::TEXT && M::Controller::INIT_CLEARS {
                chips.note_clear();
            } else if K::TEXT {
                io!(chips.clear_text(TextPanel::new(shape)))?;
            } else if K::GRAPHIC {
                io!(chips.blank_unused_text())?;
                io!(chips.fill_dots(DotMap::new(shape), 0))?;
            }
            io!(chips.show())?;
            io!(enter(chips))
        }

        pub(super) async fn attach<M: Module, K: Mode, B: Transport, D: DelayNs, X: Options>(
            builder: Builder<M, K, B, D, X>,
        ) -> Outcome<B, Lcd<M, K, B, D, X>> {
            let Config { context, shape, .. } = builder.config;
            let mut chips = Chips::new(connect(builder), context, shape);
            chips.link.release_reset()?;
            chips.note_unknown_text();
            io!(chips.begin_anew())?;
            io!(enter(chips))
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        async fn enter<M: Module, K: Mode, B: Transport, D: DelayNs, X: Options>(
            mut chips: Chips<M, B, D, X>,
        ) -> Outcome<B, Lcd<M, K, B, D, X>> {
            if K::TEXT && chips.shows_caret() {
                let first = TextPanel::<M>::new(chips.shape).locate(0, 0);
                io!(chips.park(first.map(|(place, _)| place)))?;
            }
            io!(chips.end())?;
            Ok(Lcd { mode: K::start::<M>(chips.shape), chips })
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        async fn clear_icons<M: Module, B: Transport, D: DelayNs, X: Options>(
            link: &mut Link<M, B, D, X>,
            context: &Context<M::Controller>,
        ) -> Outcome<B> {
            for address in 0..M::LAYOUT.icon_addresses {
                io!(link.run(context, Call::at(Sequence::Icons, address.into())))?;
            }
            Ok(())
        }
    );
);

impl<M, K, B, D, X> Builder<M, K, B, D, X>
where
    M: Module,
    K: Mode,
    B: transport::blocking::Transport,
    D: embedded_hal::delay::DelayNs,
    X: Options,
{
    /// Starts the display from any state, blank and switched on.
    ///
    /// An error drops the bus; pass its parts by `&mut` to keep them for another try.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(clippy::type_complexity)]
    pub fn init(self) -> Result<lcd::blocking::Lcd<M, K, B, D, X>, Error<B::Error>>
    where
        M: HasSelects<X::Selects>,
    {
        blocking::start(self)
    }

    /// Takes over a display that is already running, as after a reset or a deep sleep of the MCU.
    ///
    /// It restores every setting and switches the panel on, but neither waits for power nor clears.
    /// The first flush of a buffer sends all of it.
    #[allow(clippy::type_complexity)]
    pub fn attach(self) -> Result<lcd::blocking::Lcd<M, K, B, D, X>, Error<B::Error>>
    where
        M: HasSelects<X::Selects>,
    {
        blocking::attach(self)
    }
}

#[cfg(feature = "async")]
impl<M, K, B, D, X> Builder<M, K, B, D, X>
where
    M: Module,
    K: Mode,
    B: transport::asynch::Transport,
    D: embedded_hal_async::delay::DelayNs,
    X: Options,
{
    /// Like [`init`](Self::init), for an async delay, I²C or SPI device.
    #[allow(clippy::type_complexity)]
    pub async fn init_async(self) -> Result<lcd::asynch::Lcd<M, K, B, D, X>, Error<B::Error>>
    where
        M: HasSelects<X::Selects>,
    {
        asynch::start(self).await
    }

    /// Like [`attach`](Self::attach), for an async delay, I²C or SPI device.
    #[allow(clippy::type_complexity)]
    pub async fn attach_async(self) -> Result<lcd::asynch::Lcd<M, K, B, D, X>, Error<B::Error>>
    where
        M: HasSelects<X::Selects>,
    {
        asynch::attach(self).await
    }
}
