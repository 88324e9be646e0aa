//! Units and figures, from how datasheets print them to how specs write them.

use lcd_spec::values::{
    Angle, Current, Length, Level, Luminance, Ratio, Temperature, Time, Voltage,
};

/// What a row measures. Each names the unit of an item's usual range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    Volts,
    /// Volts that may follow a rail, judged at a supply of 5 V.
    Level,
    Milliamps,
    Celsius,
    Nanoseconds,
    Milliseconds,
    Hours,
    Nanometres,
    Nits,
    Degrees,
    Ratio,
}

impl Quantity {
    /// The printed unit as specs write it, if it is one of this quantity's.
    pub fn unit(self, printed: Option<&str>) -> Option<&'static str> {
        let printed = printed.unwrap_or_default().to_lowercase().replace([' ', '.'], "");
        let printed = printed.trim_end_matches("rms");
        let is_time = matches!(self, Self::Nanoseconds | Self::Milliseconds);
        Some(match (self, printed) {
            // These have no other unit in the template, and its `℃` is often lost.
            (Self::Volts | Self::Level, "v" | "volt" | "volts" | "") => "V",
            (Self::Celsius, "°c" | "°" | "") => "°C",
            (Self::Degrees, "deg" | "degree" | "degrees" | "°" | "") => "deg",
            (Self::Ratio, "") => "",
            (Self::Milliamps, "ma") => "mA",
            (Self::Milliamps, "ua" | "μa") => "µA",
            (_, "ns") if is_time => "ns",
            (_, "us" | "μs") if is_time => "µs",
            (_, "ms") if is_time => "ms",
            (Self::Hours, "hr" | "hrs" | "hour" | "hours") => "h",
            (Self::Nanometres, "nm") => "nm",
            (Self::Nits, "cd/m2" | "cd/m" | "nit" | "nits") => "cd/m²",
            _ => return None,
        })
    }

    /// A figure as specs write it.
    pub fn spell(self, printed: &str, unit: &str) -> String {
        let text = printed.trim_start_matches('+').trim_end_matches(":1").to_uppercase();
        let text = match self {
            Self::Hours | Self::Ratio if pattern!(r"^[1-9]\d*(,\d{3})+$").is_match(&text) => {
                text.replace(',', "")
            }
            Self::Hours if pattern!(r"^\d+K$").is_match(&text) => text.replace('K', "000"),
            _ => text,
        };
        let text =
            text.replace([' ', 'X', '×', '*'], "").replace("VCC", "VDD").replace("GND", "VSS");
        let level = pattern!(r"^([\d.,]*)(V[DSE]{2})(?:([+-])([\d.,]+)V?|([\d.,]*))$");
        match level.captures(&text) {
            Some(parts) if parts.get(3).is_some() => {
                format!("{} {} {} V", &parts[2], &parts[3], &parts[4])
            }
            Some(parts) => format!("{}{} {}", &parts[1], &parts[5], &parts[2]).trim().to_owned(),
            None => format!("{text} {unit}").trim().to_owned(),
        }
    }

    /// The size of a figure, by the same parsers that will read the spec.
    pub fn measure(self, text: &str) -> Option<f64> {
        let (base, per_unit) = match self {
            Self::Volts => (text.parse::<Voltage>().ok()?.mv(), 1e3),
            Self::Level => (text.parse::<Level>().ok()?.mv_at(5000).unwrap_or(0), 1e3),
            Self::Milliamps => (text.parse::<Current>().ok()?.ua(), 1e3),
            Self::Celsius => (text.parse::<Temperature>().ok()?.millicelsius(), 1e3),
            Self::Nanoseconds => (text.parse::<Time>().ok()?.ns(), 1.0),
            Self::Milliseconds => (text.parse::<Time>().ok()?.ns(), 1e6),
            Self::Hours => (text.parse::<Time>().ok()?.ns(), 3.6e12),
            Self::Nanometres => (text.parse::<Length>().ok()?.nm(), 1.0),
            Self::Nits => (text.parse::<Luminance>().ok()?.millinits(), 1e3),
            Self::Degrees => (text.parse::<Angle>().ok()?.millidegrees(), 1e3),
            Self::Ratio => (text.parse::<Ratio>().ok()?.thousandths(), 1e3),
        };
        Some(base as f64 / per_unit)
    }
}
