//! Finds the modules that look alike, and what would go wrong if one took another's place.

use super::{
    labels::{nominal, span, word},
    summary,
};
use crate::site::{Link, Site};
use lcd_spec::{
    Module,
    model::{BacklightKind, Connection, Signal},
};
use serde::Serialize;

type Member<'a> = (&'a Link, &'a Module);

/// Modules with the same panel size, or with the same kind of panel and as many pins.
#[derive(Serialize)]
pub(crate) struct LookAlikes<'a> {
    likeness: String,
    pub modules: Vec<&'a Link>,
    pub swaps: Vec<Swap<'a>>,
    differences: Vec<Difference<'a>>,
}

/// Two sets of modules that have VDD and VSS on each other's pins.
#[derive(Serialize)]
pub(crate) struct Swap<'a> {
    vss: usize,
    vdd: usize,
    pub these: Vec<&'a Link>,
    pub reversed: Vec<&'a Link>,
}

#[derive(Serialize)]
struct Difference<'a> {
    title: &'static str,
    risk: &'static str,
    variants: Vec<(String, Vec<&'a Link>)>,
}

/// Something that may differ: its title, what that risks, and its value for a module.
type Aspect = (&'static str, &'static str, fn(&Module) -> Option<String>);

const ASPECTS: &[Aspect] = &[
    ("Power pins", "A supply on the wrong pin can destroy the module.", |module| {
        power_pins(module).map(|(vss, vdd)| format!("VSS on {vss}, VDD on {vdd}"))
    }),
    ("Negative output", "VEE can destroy what the board has on that pin.", |module| {
        Some(
            numbered(module)?
                .pin(Signal::Vee)
                .map_or("none".into(), |pin| format!("pin {}", pin.number)),
        )
    }),
    ("Bus", "Firmware for one does not compile for the other.", |module| {
        Some(summary::buses(module))
    }),
    ("Bus pins", "The panel stays blank.", |module| {
        use Signal::*;
        let module = numbered(module)?;
        let signals = [Rs, Rw, Enable(0), Write, Read, Data(7), Clock, SerialData];
        let places = signals.iter().filter_map(|&signal| module.pin(signal));
        let places: Vec<_> =
            places.map(|pin| format!("{} on {}", pin.signal, pin.number)).collect();
        Some(places.join(", "))
    }),
    ("Controller", "Firmware for one does not start the other correctly.", |module| {
        Some(format!("{} family", module.controller.family.to_uppercase()))
    }),
    ("Logic supply", "One works where the other does not.", |module| {
        span(module.spec.electrical.logic_supply.as_ref())
    }),
    ("Input high level", "Outputs that drive one may be too low for the other.", |module| {
        Some(format!("at least {}", module.spec.electrical.input_high.as_ref()?.min?))
    }),
    ("LCD voltage", "The contrast must be adjusted again.", |module| {
        nominal(summary::lcd_supply(module)).map(|volts| volts.to_string())
    }),
    ("Backlight connection", "The backlight stays dark.", |module| {
        let light = &module.spec.backlight;
        Some(match light.connection {
            _ if light.kind == Some(BacklightKind::None) => "no backlight".into(),
            Some(Connection::Pads) => "separate pads".into(),
            _ => format!("anode on pin {}", numbered(module)?.pin(Signal::Anode)?.number),
        })
    }),
    ("Backlight rating", "The same resistor overdrives one or dims the other.", |module| {
        let light = &module.spec.backlight;
        Some(format!(
            "{} at {}",
            nominal(light.current.as_ref())?,
            nominal(light.voltage.as_ref())?
        ))
    }),
    ("Bus cycle", "A bus timed for the faster one loses bytes on the slower.", |module| {
        Some(format!("at least {}", module.timing.write.enable_cycle.as_ref()?.min?))
    }),
    ("Character ROM", "The same codes draw other characters.", |module| {
        module.rom.as_ref().map(|rom| rom.charset.title.clone())
    }),
    ("Row addresses", "Text lands in the wrong place.", |module| {
        let starts = module.segments().into_iter().map(|part| format!("{:#04X}", part.address));
        Some(starts.collect::<Vec<_>>().join(", ")).filter(|starts| !starts.is_empty())
    }),
];

fn numbered(module: &Module) -> Option<&Module> {
    (!module.spec.unnumbered).then_some(module)
}

fn power_pins(module: &Module) -> Option<(usize, usize)> {
    let module = numbered(module)?;
    Some((module.pin(Signal::Vss)?.number, module.pin(Signal::Vdd)?.number))
}

/// Sorts the modules that have a key by that key, in order of first appearance.
fn grouped<'a, K: PartialEq>(
    members: &[Member<'a>],
    key: impl Fn(&Module) -> Option<K>,
) -> Vec<(K, Vec<Member<'a>>)> {
    let mut groups: Vec<(K, Vec<Member>)> = Vec::new();
    for (key, member) in members.iter().filter_map(|member| Some((key(member.1)?, *member))) {
        match groups.iter_mut().find(|(known, _)| *known == key) {
            Some((_, group)) => group.push(member),
            None => groups.push((key, vec![member])),
        }
    }
    groups
}

fn links<'a>(members: &[Member<'a>]) -> Vec<&'a Link> {
    members.iter().map(|(link, _)| *link).collect()
}

/// Every set of look-alikes that differ in something that matters.
pub(crate) fn find<'a>(site: &'a Site) -> Vec<LookAlikes<'a>> {
    let all: Vec<Member> = site.modules.iter().collect();
    let same_size = grouped(&all, |module| Some(format!("Panels of {}", summary::panel(module))));
    let mut same_connector = grouped(&all, |module| {
        let kind = super::labels::sentence(&word(module.spec.panel.kind)?);
        Some(format!("{kind} panels with {} pins", numbered(module)?.pins.len()))
    });
    // Those of one size are compared already.
    same_connector
        .retain(|(_, group)| grouped(group, |module| Some(summary::panel(module))).len() > 1);
    let groups = same_size.into_iter().chain(same_connector);
    let compared = groups.map(|(likeness, members)| LookAlikes {
        likeness,
        modules: links(&members),
        swaps: swaps(&members),
        differences: ASPECTS.iter().filter_map(|aspect| difference(aspect, &members)).collect(),
    });
    compared.filter(|group| !group.differences.is_empty()).collect()
}

fn difference<'a>(
    &(title, risk, value): &Aspect,
    members: &[Member<'a>],
) -> Option<Difference<'a>> {
    let variants: Vec<_> =
        grouped(members, value).into_iter().map(|(value, group)| (value, links(&group))).collect();
    (variants.len() > 1).then_some(Difference { title, risk, variants })
}

fn swaps<'a>(members: &[Member<'a>]) -> Vec<Swap<'a>> {
    let pinouts = grouped(members, power_pins);
    let swap = |((vss, vdd), these): &((usize, usize), Vec<Member<'a>>)| {
        let (_, reversed) = pinouts.iter().find(|(pins, _)| vss < vdd && *pins == (*vdd, *vss))?;
        Some(Swap { vss: *vss, vdd: *vdd, these: links(these), reversed: links(reversed) })
    };
    pinouts.iter().filter_map(swap).collect()
}
