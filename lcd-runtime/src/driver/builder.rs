use crate::{
    bus::{Bus, Count, Port, hal::HalPin},
    checks::capability::*,
    facts::{Config, FixedTiming, Module, Timing},
    graphics::{Graphics, HasGraphics},
    link::extras::{ChipSelects, ControlPin, Datasheet, Extras, Fixed, NoPin, Tuned},
    text::{HasText, Text},
};
use core::marker::PhantomData;

/// A driver that has not been initialised yet. Each module's `builder` function makes one.
#[must_use = "nothing happens until `init`"]
#[derive(Debug)]
pub struct Builder<M: Module, K, B, D, X = Extras> {
    pub(crate) config: Config<M, K>,
    /// Whether the config is a default one of the module, for which it has a table of steps.
    pub(crate) is_usual: bool,
    pub(crate) bus: B,
    pub(crate) delay: D,
    pub(crate) extras: X,
}

impl<M: Module, K, B: Bus, D> Builder<M, K, B, D> {
    /// Starts from a config, for code that is generic over modules.
    #[inline]
    pub fn new(config: Config<M, K>, bus: B, delay: D) -> Self
    where
        M: HasBusWidth<B::Width> + HasEnables<B::Enables>,
    {
        let extras = Extras {
            reset_pin: NoPin,
            chip_selects: NoPin,
            display_off_pin: NoPin,
            panel_supply_pin: NoPin,
            timing: Datasheet,
        };
        Self { config, is_usual: false, bus, delay, extras }
    }
}

/// A builder with the module's default config.
#[inline(always)]
pub fn usual_builder<M, B: Bus, D>(bus: B, delay: D) -> Builder<M, M::DefaultMode, B, D>
where
    M: Module + HasBusWidth<B::Width> + HasEnables<B::Enables>,
{
    Builder { is_usual: true, ..Builder::new(M::CONFIG, bus, delay) }
}

impl<M: Module, K, B, D, X> Builder<M, K, B, D, X> {
    /// Uses these settings, and their mode.
    #[inline]
    pub fn config<L>(self, config: Config<M, L>) -> Builder<M, L, B, D, X> {
        Builder { config, is_usual: false, bus: self.bus, delay: self.delay, extras: self.extras }
    }

    /// Uses the default settings for text.
    pub fn text(self) -> Builder<M, Text, B, D, X>
    where
        M: HasText,
    {
        Builder { is_usual: true, ..self.config(M::TEXT) }
    }

    /// Uses the default settings for graphics, with one bit a dot even on a grey panel.
    pub fn graphic(self) -> Builder<M, Graphics, B, D, X>
    where
        M: HasGraphics,
    {
        Builder { is_usual: true, ..self.config(M::GRAPHICS) }
    }

    #[inline]
    fn with<Y>(self, change: impl FnOnce(X) -> Y) -> Builder<M, K, B, D, Y> {
        Builder {
            config: self.config,
            is_usual: self.is_usual,
            bus: self.bus,
            delay: self.delay,
            extras: change(self.extras),
        }
    }
}

type With<M, K, B, D, R, S, O, T, V> = Builder<M, K, B, D, Extras<R, S, O, T, V>>;

#[allow(clippy::type_complexity)]
impl<M: Module, K, B, D, R, S, O, T, V> Builder<M, K, B, D, Extras<R, S, O, T, V>> {
    /// Adjusts the timing.
    #[inline]
    pub fn timing(self, timing: Timing) -> With<M, K, B, D, R, S, O, Tuned, V> {
        self.with(
            |Extras { reset_pin, chip_selects, display_off_pin, panel_supply_pin, .. }| Extras {
                panel_supply_pin,
                reset_pin,
                chip_selects,
                display_off_pin,
                timing: Tuned::new::<M>(timing),
            },
        )
    }

    /// Adjusts the timing while compiling, which takes less flash, RAM and time than [`timing`](Self::timing).
    #[inline]
    pub fn fixed_timing<F: FixedTiming>(self) -> With<M, K, B, D, R, S, O, Fixed<M, F>, V> {
        self.with(
            |Extras { reset_pin, chip_selects, display_off_pin, panel_supply_pin, .. }| Extras {
                panel_supply_pin,
                reset_pin,
                chip_selects,
                display_off_pin,
                timing: Fixed(PhantomData),
            },
        )
    }

    /// Pulses this pin in `init`, at the polarity of the spec.
    pub fn reset_pin<P: HalPin>(self, pin: P) -> With<M, K, B, D, ControlPin<P>, S, O, T, V>
    where
        M: HasReset,
    {
        self.with(|Extras { chip_selects, display_off_pin, timing, panel_supply_pin, .. }| Extras {
            panel_supply_pin,
            reset_pin: ControlPin(pin),
            chip_selects,
            display_off_pin,
            timing,
        })
    }

    /// Drives the chip selects, an array or tuple from CS1 up, at the polarity of the spec.
    pub fn chip_selects<P: Port<N>, const N: usize>(
        self,
        pins: P,
    ) -> With<M, K, B, D, R, ChipSelects<P, N>, O, T, V>
    where
        M: HasSelects<Count<N>>,
    {
        self.with(|Extras { reset_pin, display_off_pin, timing, panel_supply_pin, .. }| Extras {
            panel_supply_pin,
            reset_pin,
            chip_selects: ChipSelects(pins),
            display_off_pin,
            timing,
        })
    }

    /// Blanks the panel with this pin while the display is off, at the polarity of the spec.
    pub fn display_off_pin<P: HalPin>(self, pin: P) -> With<M, K, B, D, R, S, ControlPin<P>, T, V>
    where
        M: HasDisplayOff,
    {
        self.with(|Extras { reset_pin, chip_selects, timing, panel_supply_pin, .. }| Extras {
            panel_supply_pin,
            reset_pin,
            chip_selects,
            display_off_pin: ControlPin(pin),
            timing,
        })
    }

    /// Switches the panel's own supply with this pin, which is high for on.
    ///
    /// The supply comes on after the controller is set up and before the display is switched on. It
    /// goes off whenever the display does, so [`power_off`](crate::Lcd::power_off) ends in the right order.
    pub fn panel_supply_pin<P: HalPin>(self, pin: P) -> With<M, K, B, D, R, S, O, T, ControlPin<P>>
    where
        M: HasPanelSupply,
    {
        self.with(|Extras { reset_pin, chip_selects, display_off_pin, timing, .. }| Extras {
            reset_pin,
            chip_selects,
            display_off_pin,
            panel_supply_pin: ControlPin(pin),
            timing,
        })
    }
}
