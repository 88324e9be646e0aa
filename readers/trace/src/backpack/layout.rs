//! Which output of an expander goes to which pin of the display.

use super::expander::{Expander, Outputs};
use lcd_sim::{
    Signal,
    replay::{Lines, line},
};
use lcd_spec::backpacks::{self, Preset};
use std::{fmt, str::FromStr};

const NEEDED: [Signal; 6] = {
    use Signal::{Data, Enable, Rs};
    [Rs, Enable(0), Data(4), Data(5), Data(6), Data(7)]
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    preset: Option<&'static str>,
    pins: Vec<(Signal, u8)>,
    /// The backlight's output, and whether a high one lights it.
    backlight: Option<(u8, bool)>,
}

impl Layout {
    pub fn new(pins: Vec<(Signal, u8)>) -> Self {
        Self { preset: None, pins, backlight: None }
    }

    fn of(preset: &Preset) -> Self {
        Self { preset: Some(preset.name), pins: preset.pins(), backlight: preset.backlight }
    }

    /// The presets that an expander has the outputs for, with those of its own boards first.
    pub fn presets(expander: Expander) -> Vec<Self> {
        let mut presets = backpacks::ALL;
        presets.sort_by_key(|preset| preset.expander != expander.to_string());
        let mut layouts: Vec<_> =
            presets.iter().map(Self::of).filter(|layout| layout.suits(expander)).collect();
        if expander.output_count() > 8 {
            let on_port_b =
                layouts.iter().filter(|layout| layout.last_output() < 8).map(|layout| Self {
                    preset: None,
                    pins: layout.pins.iter().map(|&(pin, output)| (pin, output + 8)).collect(),
                    backlight: layout.backlight.map(|(output, high)| (output + 8, high)),
                });
            layouts.extend(on_port_b.collect::<Vec<_>>());
        }
        layouts
    }

    /// A module with two controllers takes its second E from the output that presets give R/W.
    pub fn with_second_enable(mut self) -> Self {
        if self.wired() & line(Signal::Enable(1)) == 0
            && let Some(pin) = self.pins.iter_mut().find(|pin| pin.0 == Signal::Rw)
        {
            (pin.0, self.preset) = (Signal::Enable(1), None);
        }
        self
    }

    fn outputs(&self) -> impl Iterator<Item = u8> {
        self.pins.iter().map(|pin| pin.1).chain(self.backlight.map(|light| light.0))
    }

    fn last_output(&self) -> u8 {
        self.outputs().max().unwrap_or(0)
    }

    pub fn suits(&self, expander: Expander) -> bool {
        self.last_output() < expander.output_count()
    }

    pub fn wired(&self) -> Lines {
        self.pins.iter().fold(0, |lines, pin| lines | line(pin.0))
    }

    /// Whether both put the pins that every display needs on the same outputs.
    pub fn agrees_with(&self, other: &Self) -> bool {
        self.pins.iter().all(|pin| !NEEDED.contains(&pin.0) || other.pins.contains(pin))
    }

    pub fn lines(&self, outputs: Outputs, resting: Lines) -> Lines {
        let driven = self.pins.iter().filter(|pin| outputs.released >> pin.1 & 1 == 0);
        driven.fold(resting, |lines, &(pin, output)| match outputs.high >> output & 1 {
            0 => lines & !line(pin),
            _ => lines | line(pin),
        })
    }

    pub fn is_dark(&self, outputs: Outputs) -> bool {
        self.backlight.is_some_and(|(output, high)| (outputs.high >> output & 1 == 1) != high)
    }
}

/// As `--wiring` takes it.
impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pins = self.pins.iter().map(|(pin, output)| format!("{pin}={output}").replace('/', ""));
        let light = |(output, high)| format!("{}BL={output}", if high { "" } else { "/" });
        let items: Vec<String> = pins.chain(self.backlight.map(light)).collect();
        f.pad(self.preset.unwrap_or(&items.join(",")))
    }
}

impl FromStr for Layout {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let folded = text.to_lowercase().replace('_', "-");
        let is_named =
            |name: &str| [Some(name), name.strip_prefix("pcf8574-")].contains(&Some(&folded));
        if let Some(preset) = backpacks::ALL.iter().find(|preset| is_named(preset.name)) {
            return Ok(Self::of(preset));
        }
        let mut layout = Self::new(Vec::new());
        for item in text.split(',') {
            let Some((name, output)) = item.split_once('=') else {
                let presets = backpacks::ALL.map(|preset| preset.name).join(", ");
                let example = "RS=0,RW=1,E=2,BL=3,DB4=4,DB5=5,DB6=6,DB7=7";
                return Err(format!("give one of {presets}, or outputs as in {example}"));
            };
            let output = output.trim().parse().ok().filter(|&output| output < 16);
            let output =
                output.ok_or_else(|| format!("in `{item}`, the output must be 0 to 15"))?;
            if layout.outputs().any(|taken| taken == output) {
                return Err(format!("output {output} is wired to two pins"));
            }
            let is_pin = |pin: &Signal| {
                NEEDED.contains(pin) || [Signal::Rw, Signal::Enable(1)].contains(pin)
            };
            match (name.trim().to_uppercase().as_str(), Signal::parse(name)) {
                ("BL", _) => layout.backlight = Some((output, true)),
                ("/BL", _) => layout.backlight = Some((output, false)),
                (_, Some((pin, _))) if layout.wired() & line(pin) != 0 => {
                    return Err(format!("{pin} is given twice"));
                }
                (_, Some((pin, _))) if is_pin(&pin) => layout.pins.push((pin, output)),
                _ => {
                    return Err(format!(
                        "`{name}` is none of RS, RW, E, E2, DB4 to DB7, BL and /BL"
                    ));
                }
            }
        }
        match NEEDED.iter().find(|&&pin| layout.wired() & line(pin) == 0) {
            Some(pin) => Err(format!("it gives no output for {pin}")),
            None => Ok(layout),
        }
    }
}
