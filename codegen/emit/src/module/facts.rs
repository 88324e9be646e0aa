//! The datasheet's figures as constants.

use crate::tokens::{ident, number, one_line, option};
use lcd_spec::{
    CycleLimits, Module,
    model::{Active, Figure, Signal},
    values::{Level, PanelFact, Time},
};
use proc_macro2::TokenStream;
use quote::quote;

pub fn constants(module: &Module) -> TokenStream {
    let facts = PanelFact::ALL.iter().filter(|fact| **fact != PanelFact::Rom);
    let panel = numbers(facts.map(|fact| (fact.key(), module.panel_fact(*fact).into())));
    // A place in `PINS` is a pin's number, so an unnumbered module has none there.
    let pins = module.pins.iter().filter(|_| !module.spec.unnumbered).map(|pin| {
        let name = one_line(&pin.details.name);
        let active_high = option(pin.details.active.map(|active| active == Active::High));
        quote!(rt::pin(#name, #active_high))
    });
    let (timing, electrical) = (timing(module), electrical(module));
    quote! {
        pub const PANEL: rt::Panel = rt::Panel { #panel ..rt::Panel::NONE };
        pub const PINS: &[rt::Pin] = &[#(#pins),*];
        pub const TIMING: rt::BusTiming = #timing;
        pub const ELECTRICAL: rt::Electrical = #electrical;
    }
}

/// Struct fields, leaving out those that are zero.
fn numbers(fields: impl IntoIterator<Item = (&'static str, i64)>) -> TokenStream {
    let stated = fields.into_iter().filter(|(_, value)| *value != 0);
    let (names, values): (Vec<_>, Vec<_>) =
        stated.map(|(name, value)| (ident(name), number(value))).unzip();
    quote!(#(#names: #values,)*)
}

fn cycle(limits: CycleLimits) -> TokenStream {
    let fields = [
        ("enable_cycle_ns", limits.enable_cycle),
        ("enable_high_ns", limits.enable_high),
        ("enable_low_ns", limits.enable_low),
        ("address_setup_ns", limits.address_setup),
        ("address_hold_ns", limits.address_hold),
        ("data_setup_ns", limits.data_setup),
        ("data_delay_ns", limits.data_delay),
        ("data_hold_ns", limits.data_hold),
    ];
    let fields = numbers(fields.map(|(name, ns)| (name, ns.into())));
    quote!(rt::Cycle { #fields ..rt::Cycle::NONE })
}

fn timing(module: &Module) -> TokenStream {
    let (usual, clock) = (module.bus_limits(u32::MAX), module.slowest_clock_hz());
    let (write, read) = (cycle(usual.write), cycle(usual.read));
    let low_supply = module.timing.low_supply.as_ref().map(|low| {
        let limits = module.bus_limits(0);
        let (below, write, read) =
            (number(low.below.mv().max(0)), cycle(limits.write), cycle(limits.read));
        quote!(low_supply_mv: #below, low_supply_write: #write, low_supply_read: #read,)
    });
    let (startup, status) = (
        &module.controller.spec.startup,
        module.controller.spec.status.clone().unwrap_or_default(),
    );
    let least = |figure: &Option<Figure<Time>>| figure.as_ref().map_or(0, Figure::min_ns);
    let waits = [
        ("slowest_clock_hz", clock.unwrap_or(0)),
        ("power_on_ns", least(&startup.power_on)),
        ("reset_pulse_ns", least(&startup.reset_pulse)),
        ("reset_recovery_ns", least(&startup.reset_recovery)),
        ("power_off_ns", least(&startup.power_off)),
        ("panel_supply_ns", least(&startup.panel_supply)),
        ("status_guard_ns", module.status_guard_ns()),
        ("status_release_ns", module.status_release_ns(clock)),
        (
            "address_update_ns",
            module.at_clock(status.address_update.as_ref().map_or(0, Figure::max_ns), clock),
        ),
    ];
    let waits = numbers(waits.map(|(name, value)| (name, value.into())));
    quote!(rt::BusTiming { write: #write, read: #read, #low_supply #waits ..rt::BusTiming::NONE })
}

fn figure<Q: Copy>(
    name: &str,
    figure: &Option<Figure<Q>>,
    emit: fn(Q) -> Option<TokenStream>,
) -> Option<TokenStream> {
    let (name, figure) = (ident(name), figure.as_ref()?);
    let [min, typ, max] =
        [figure.min, figure.typ, figure.max].map(|value| option(value.and_then(emit)));
    Some(quote!(#name: rt::figure(#min, #typ, #max),))
}

fn integer(value: i64) -> Option<TokenStream> {
    let value = number(value);
    Some(quote!(#value))
}

fn level(level: Level) -> Option<TokenStream> {
    let (share, offset) = (number(level.vdd_permille), number(level.offset_mv));
    (!level.from_vee).then(|| quote!(rt::level(#share, #offset)))
}

fn electrical(module: &Module) -> TokenStream {
    let (limits, backlight) = (&module.spec.electrical, &module.spec.backlight);
    let figures = [
        figure("supply_mv", &limits.logic_supply, |voltage| integer(voltage.mv())),
        figure("supply_current_ua", &limits.supply_current, |current| integer(current.ua())),
        figure("panel_supply_mv", &limits.panel_supply, |voltage| integer(voltage.mv())),
        figure("panel_current_ua", &limits.panel_current, |current| integer(current.ua())),
        figure("input_high", &limits.input_high, level),
        figure("input_low", &limits.input_low, level),
        figure("output_high", &limits.output_high, level),
        figure("output_low", &limits.output_low, level),
        figure("operating_celsius", &module.spec.absolute.operating_temperature, |at| {
            integer(at.millicelsius() / 1000)
        }),
        figure("backlight_mv", &backlight.voltage, |voltage| integer(voltage.mv())),
        figure("backlight_current_ua", &backlight.current, |current| integer(current.ua())),
    ];
    let points = limits
        .lcd_supply
        .iter()
        .filter_map(|row| Some((row.at?.millicelsius() / 1000, row.nominal()?.mv())));
    let mut points: Vec<_> = points.collect();
    points.sort_unstable();
    let (celsius, mv): (Vec<_>, Vec<_>) =
        points.into_iter().map(|(celsius, mv)| (number(celsius), number(mv))).unzip();
    let vo_without_vee = module.pin(Signal::Vo).is_some() && module.pin(Signal::Vee).is_none();
    quote!(rt::Electrical {
        #(#figures)*
        lcd_supply_mv: &[#((#celsius, #mv)),*],
        vo_without_vee: Some(#vo_without_vee),
        ..rt::Electrical::NONE
    })
}
