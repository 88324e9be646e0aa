//! Which channel of a recording is which pin of the display.

use crate::capture::Channel;
use anyhow::{Result, bail, ensure};
use lcd_sim::{
    Module, Signal,
    replay::{self, DATA, Lines, UPPER_DATA, line},
};

const LOWER_DATA: Lines = DATA & !UPPER_DATA;

/// A bit of one of the file's variables, and the line that it gives.
pub type Tap = (u32, Lines);

pub struct Wiring {
    pub pins: Vec<(Signal, Channel)>,
    /// The level of a line that is not recorded, or not driven.
    pub resting: Lines,
}

impl Wiring {
    /// Takes what `map` says, and finds the other pins by name.
    pub fn new(module: &Module, channels: &[Channel], map: &[(Signal, String)]) -> Result<Self> {
        let signals = module.pins.iter().map(|pin| pin.signal).filter(|&signal| line(signal) != 0);
        let signals: Vec<Signal> = signals.collect();
        let mut wiring = Self { pins: Vec::new(), resting: replay::resting(module) };
        for (index, (signal, name)) in map.iter().enumerate() {
            ensure!(signals.contains(signal), "{} has no logic pin {signal}", module.spec.part);
            ensure!(map[..index].iter().all(|old| old.0 != *signal), "--map gives {signal} twice");
            if name.eq_ignore_ascii_case("none") {
                continue;
            }
            let named = channels.iter().filter(|channel| is_called(channel, name));
            let Some(channel) = only(*signal, named)? else {
                bail!("no channel is called {name:?}; it has {}", listed(channels));
            };
            ensure!(!wiring.uses(channel), "--map gives channel {name:?} to two pins");
            wiring.pins.push((*signal, channel.clone()));
        }
        for &signal in signals.iter().filter(|&&signal| map.iter().all(|given| given.0 != signal)) {
            let fits =
                |channel: &&Channel| guess(&channel.name) == Some(signal) && !wiring.uses(channel);
            let found = only(signal, channels.iter().filter(fits))?.cloned();
            wiring.pins.extend(found.map(|channel| (signal, channel)));
        }
        // Analysers call their spare probes D0, D1 and so on.
        let lower_mapped = wiring
            .pins
            .iter()
            .any(|pin| line(pin.0) & LOWER_DATA != 0 && map.iter().any(|given| given.0 == pin.0));
        let eight_bit = lower_mapped || !module.bus_widths().contains(&4);
        if !eight_bit && wiring.recorded() & LOWER_DATA != LOWER_DATA {
            wiring.pins.retain(|pin| line(pin.0) & LOWER_DATA == 0);
        }
        let needed = |signal: &&Signal| match signal {
            Signal::Rs | Signal::Enable(_) | Signal::Data(4..) => true,
            Signal::Data(_) => eight_bit,
            Signal::Select(_) => module.selects().len() > 1,
            _ => false,
        };
        let missing =
            signals.iter().filter(needed).filter(|&&it| wiring.recorded() & line(it) == 0);
        let missing: Vec<String> = missing.map(Signal::to_string).collect();
        if let Some(first) = missing.first() {
            bail!(
                "no channel was found for {}; it has {}. Name them as in --map {first}=CHANNEL",
                missing.join(", "),
                listed(channels)
            );
        }
        Ok(wiring)
    }

    fn uses(&self, channel: &Channel) -> bool {
        self.pins.iter().any(|pin| pin.1.source == channel.source)
    }

    pub fn recorded(&self) -> Lines {
        self.pins.iter().fold(0, |lines, pin| lines | line(pin.0))
    }

    /// The lines that one of the file's variables gives.
    pub fn taps(&self, variable: usize) -> Vec<Tap> {
        let pins = self.pins.iter().filter(|pin| pin.1.source.0 == variable);
        pins.map(|(signal, channel)| (channel.source.1, line(*signal))).collect()
    }

    /// The levels after a variable has changed. A bit without a level is not driven.
    pub fn apply(&self, levels: Lines, taps: &[Tap], level: impl Fn(u32) -> Option<bool>) -> Lines {
        taps.iter().fold(levels, |levels, &(bit, line)| {
            let high = level(bit).unwrap_or(self.resting & line != 0);
            if high { levels | line } else { levels & !line }
        })
    }
}

/// The pin that a name such as `rs`, `LCD_D4`, `data7` or `R/W` stands for.
fn guess(name: &str) -> Option<Signal> {
    let name = name.to_uppercase().replace("DATA", "DB");
    let plain = name.strip_prefix("LCD").unwrap_or(&name);
    let last_word = plain.rsplit(['_', ' ', '.', '-']).next().unwrap_or(plain);
    Signal::parse(plain).or_else(|| Signal::parse(last_word)).map(|(signal, _)| signal)
}

fn is_called(channel: &Channel, wanted: &str) -> bool {
    let fold = |name: &str| name.to_lowercase().replace(' ', "_").replace(['[', ']'], "");
    let wanted = fold(wanted);
    fold(&channel.name) == wanted || fold(&format!("{}{}", channel.scope, channel.name)) == wanted
}

/// The one candidate, if there is any. The same wire may have several names.
fn only<'a>(
    signal: Signal,
    mut candidates: impl Iterator<Item = &'a Channel>,
) -> Result<Option<&'a Channel>> {
    let Some(first) = candidates.next() else { return Ok(None) };
    if let Some(second) = candidates.find(|other| other.source != first.source) {
        let [first, second] = [first, second].map(|it| format!("{}{}", it.scope, it.name));
        bail!(
            "both {first:?} and {second:?} could be {signal}; choose with --map {signal}=CHANNEL"
        );
    }
    Ok(Some(first))
}

fn listed(channels: &[Channel]) -> String {
    const SHOWN: usize = 32;
    let names: Vec<_> =
        channels.iter().take(SHOWN).map(|it| it.name.escape_debug().to_string()).collect();
    match channels.len() {
        0 => "no channels".into(),
        1..=SHOWN => names.join(", "),
        count => format!("{} and {} more", names.join(", "), count - SHOWN),
    }
}
