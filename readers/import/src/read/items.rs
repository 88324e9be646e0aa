//! The rows of the template's tables, under the names that both vendors have used for them.

use crate::table::{
    End::{self, Max, Min},
    Item,
    Quantity::{self, *},
};
use std::ops::RangeInclusive;

/// A key, the patterns of label and symbol, and what is plausible.
const fn item(
    key: &'static str,
    [label, symbol]: [&'static str; 2],
    (quantity, within, needs): (Quantity, RangeInclusive<f64>, Option<End>),
) -> Item {
    Item { key, label, symbol, quantity, within, needs }
}

const LOGIC: [&str; 2] = [
    r"(?:voltage|supply) (?:for |\( ?)logic|logic (?:supply )?voltage",
    "vdd(?:to)?vss|vccvss|vddgnd|vdd|vcc|vci",
];
const LCD: [&str; 2] = [
    r"(?:voltage|supply) (?:for |\( ?)lcd\b|lcd driv[a-z]+ voltage",
    "v(?:dd|cc)(?:to)?v(?:[o05]|lc?)|v[o0]vss|vop(?:vss)?",
];
const OPERATING: Item = item(
    "absolute.operating_temperature",
    [r"operati(?:ng|on) temp", "topr?"],
    (Celsius, -60.0..=125.0, Some(Max)),
);
const STORAGE: Item = item(
    "absolute.storage_temperature",
    ["storage temp", "tstg?"],
    (Celsius, -65.0..=150.0, Some(Max)),
);

/// The rows of a panel's own supply share symbols with the logic's, so `panel_supply` tells them apart.
pub(super) const PANEL_LIMIT: Item =
    item("absolute.panel_supply", ["", ""], (Volts, -1.0..=30.0, Some(Max)));
pub(super) const PANEL_SUPPLY: Item =
    item("electrical.panel_supply", ["", ""], (Volts, 6.0..=25.0, None));
pub(super) const PANEL_CURRENT: Item =
    item("electrical.panel_current", ["", ""], (Milliamps, 0.1..=1000.0, None));

#[rustfmt::skip]
pub(super) static ABSOLUTE: &[Item] = &[
    OPERATING,
    STORAGE,
    item("absolute.input", ["input voltage", "vin?"], (Level, -1.0..=8.0, Some(Max))),
    item("absolute.logic_supply", LOGIC, (Volts, -1.0..=8.0, Some(Max))),
    item("absolute.lcd_supply", LCD, (Volts, -1.0..=40.0, Some(Max))),
    item("absolute.driver_supply", ["driver supply voltage", ""], (Level, -30.0..=40.0, Some(Max))),
    item("absolute.negative_output", ["negative voltage", ""], (Volts, -40.0..=0.0, None)),
];

pub(super) const LCD_SUPPLY: Item = item("electrical.lcd_supply", LCD, (Volts, 2.0..=40.0, None));
const CIE_X: Item = item("optical.cie_x", [r"\bcie ?x\b", ""], (Ratio, 0.01..=0.9, None));
const CIE_Y: Item = item("optical.cie_y", [r"\bcie ?y\b", ""], (Ratio, 0.01..=0.9, None));

#[rustfmt::skip]
pub(super) static ELECTRICAL: &[Item] = &[
    item("electrical.logic_supply", LOGIC, (Volts, 1.5..=6.0, None)),
    LCD_SUPPLY,
    item("electrical.input_high", ["input high|high(?:[ -]level)? input", "vih"], (Level, 1.0..=6.0, Some(Min))),
    item("electrical.input_low", ["input low|low(?:[ -]level)? input", "vil"], (Level, -0.5..=2.0, Some(Max))),
    item("electrical.output_high", ["output high|high(?:[ -]level)? output", "voh"], (Level, 1.0..=6.0, Some(Min))),
    item("electrical.output_low", ["output low|low(?:[ -]level)? output", "vol"], (Level, -0.5..=2.0, Some(Max))),
    item("electrical.supply_current", [r"(?:supply|operating) current", "idd|icc"], (Milliamps, 0.01..=1000.0, None)),
    OPERATING,
    STORAGE,
    CIE_X,
    CIE_Y,
];

/// Its key holds a list, with a figure for each condition.
pub(super) const BRIGHTNESS: Item =
    item("optical.luminance", ["", ""], (Nits, 1.0..=20_000.0, None));

/// Its key is completed by the direction, which is printed where the unit belongs.
pub(super) const DIRECTED_ANGLE: Item =
    item("optical.view_angles.phi", ["", ""], (Degrees, 0.0..=90.0, None));

#[rustfmt::skip]
pub(super) static OPTICAL: &[Item] = &[
    item("optical.view_angles.vertical", [r"\(v\) ?[θΘ]", ""], (Degrees, -90.0..=180.0, None)),
    item("optical.view_angles.horizontal", [r"\(h\) ?[φψΦΨ]", ""], (Degrees, -90.0..=180.0, None)),
    item("optical.contrast_ratio", ["contrast ratio|room contrast", "cr"], (Ratio, 1.5..=1e6, None)),
    item("optical.rise_time", [r"\bt ?rise|rise time|\( ?rise", "tr"], (Milliseconds, 0.001..=2000.0, None)),
    item("optical.fall_time", [r"\bt ?fall|fall time|\( ?fall", "tf"], (Milliseconds, 0.001..=2000.0, None)),
    CIE_X,
    CIE_Y,
];

const LIGHT: Item = item(
    "backlight.luminance",
    ["luminous|luminance|brightness", "iv|lv"],
    (Nits, 1.0..=20_000.0, None),
);
const LIGHT_LIFE: Item = item("backlight.life", ["life ?time", ""], (Hours, 1000.0..=1e6, None));

#[rustfmt::skip]
pub(super) static BACKLIGHT: &[Item] = &[
    item("backlight.current", ["(?:supply|forward) current", "iled|if"], (Milliamps, 1.0..=3000.0, None)),
    item("backlight.voltage", ["(?:supply|forward) voltage", "vf|vled"], (Volts, 1.5..=30.0, None)),
    item("backlight.reverse_voltage", ["reverse voltage", "vr"], (Volts, 1.0..=60.0, None)),
    LIGHT,
    item("backlight.wavelength", ["wave ?length", "[λΛ][pd]?"], (Nanometres, 380.0..=780.0, None)),
    LIGHT_LIFE,
];

/// A cold-cathode tube or an electroluminescent foil, which run on a high alternating voltage.
#[rustfmt::skip]
pub(super) static LAMP: &[Item] = &[
    item("backlight.current", ["(?:supply|input|lamp|tube) current", "ifl|il|iel"], (Milliamps, 0.5..=100.0, None)),
    item("backlight.voltage", ["(?:supply|driv[a-z]+|lamp|tube) voltage", "vfl|vl|vel"], (Volts, 40.0..=1500.0, None)),
    LIGHT,
    LIGHT_LIFE,
];

const LEAST: (Quantity, RangeInclusive<f64>, Option<End>) = (Nanoseconds, 0.0..=5000.0, Some(Min));
const MOST: (Quantity, RangeInclusive<f64>, Option<End>) = (Nanoseconds, 1.0..=5000.0, Some(Max));

/// Of two labels that end at the same place, the first counts.
#[rustfmt::skip]
pub(super) static TIMING: &[Item] = &[
    item("enable_cycle", [r"(?:enable|\be|system) cycle", "t(?:c|cyce?|cyc?68?)"], LEAST),
    item("enable_low", [r"(?:enable|\be) (?:low|l)\b.*width|width \(?low", "t(?:wl|wel|ewl[rw])|pwel"], LEAST),
    item("enable_high", [r"(?:enable|\be) (?:high|h|pulse)\b.*?width|pulse width \(e\)|(?:wr|rd|strobe) pulse width", "t(?:wh|weh|ewh[rw]|pw68?[rw])|pweh"], LEAST),
    item("enable_edge", [r"(?:enable|\be) (?:rise|fall)", "te?rte?f"], MOST),
    item("address_setup", ["(?:address|c/d) set[ -]?up", "tas(?:u|68?)?|taw6"], LEAST),
    item("address_hold", ["(?:address|c/d) hold", "tah(?:68?)?"], LEAST),
    item("data_setup", ["data set[ -]?up", "tds(?:w|u|68?)"], LEAST),
    item("data_delay", ["data (?:output )?delay|access time", "tddr|tacc68?"], MOST),
    item("data_hold", ["data hold|output (?:disable|hold)", "tdh(?:[rw]|68?)|to[dh]68?"], LEAST),
];
