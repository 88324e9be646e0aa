//! The signal behind a pin's name, where the name alone does not tell it.

use super::pin_rows::Candidate;
use crate::Select;
use lcd_spec::model::Signal;

/// What decides between the meanings of a pin that has two.
#[derive(Clone, Copy, Default)]
pub(crate) struct Wiring {
    /// Whether the controller's first bus is the 8080's.
    pub is_8080: bool,
    /// Whether the part number says that the module makes a negative voltage.
    pub negative_rail: Option<bool>,
    /// What the user knows of the selects.
    pub select: Option<Select>,
}

const OTHER: &str = "other";

/// The name under which a spec knows `pin`, one of `all`; `None` if it cannot be told.
pub(super) fn meaning(pin: &Candidate, all: &[&Candidate], wiring: Wiring) -> Option<String> {
    let named = |name: &regex_lite::Regex| all.iter().find(|other| name.is_match(&other.name));
    // Beside VDD, an OLED's VCC feeds the panel, at up to 16 V. Beside VCI, VDD is its 2.5 V core.
    let logic = named(pattern!("^VCI$")).filter(|_| named(pattern!("^VCOMH$")).is_some());
    let logic =
        logic.or(named(pattern!("^VDD$"))).or(all.iter().find(|it| it.signal == Some(Signal::Vdd)));
    let is_logic = logic.is_some_and(|logic| logic.number == pin.number);
    // Beside the capacitors of a charge pump, V0 and VOUT take capacitors too.
    let has_pump = named(pattern!(r"^C(?:AP)?\d[PN+-]$")).is_some();
    let is_oled = named(pattern!("^(?:VCOMH|IREF|VPP)$")).is_some();
    let is_first_panel_supply =
        named(pattern!("^V(?:CC|PP)$")).is_some_and(|it| it.number == pin.number);
    let has = |wanted| all.iter().any(|other| other.signal == Some(wanted));
    let lacks_strobe = has(Signal::Rw) && named(pattern!(r"^(?:E|EN|ENABLE|E[12])\b|RD")).is_none();
    let lacks_contrast = !has(Signal::Vo);
    // The words on other lines may belong to the row above or below.
    let says = |words: &regex_lite::Regex| {
        words.is_match(&pin.line.text) && words.is_match(&pin.description)
    };
    let name = match pin.signal {
        _ if is_logic => {
            if pin.signal.is_some() {
                &pin.name
            } else {
                "VDD"
            }
        }
        // With a pump, the pin may only take a capacitor. A second one is wired like the first.
        Some(Signal::Vdd | Signal::Vpp) if is_oled && !has_pump && is_first_panel_supply => "VPP",
        Some(Signal::Vdd | Signal::Vpp) => OTHER,
        Some(Signal::Select(0)) if pin.name == "CE" && lacks_strobe => "E",
        Some(Signal::Vo | Signal::Vee) if has_pump => OTHER,
        Some(Signal::Clock | Signal::SerialData | Signal::Select(_))
            if says(pattern!(r"font (?:chip|ic|rom)|touch|sd card")) =>
        {
            OTHER
        }
        Some(Signal::Vee) | None
            if lacks_contrast
                && pattern!("^V[A-Z0-9]+$").is_match(&pin.name)
                && says(pattern!("contrast")) =>
        {
            "VO"
        }
        // Old datasheets give this name to the contrast input between the supplies and RS.
        Some(Signal::Vee) if lacks_contrast && pin.number == 3 && pin.name == "VEE" => "VO",
        Some(Signal::Write) if pin.name.starts_with("W/R") && !has(Signal::Read) => "R/W",
        Some(_) => &pin.name,
        None if says(pattern!(r"\banode")) != says(pattern!(r"\bcathode"))
            && !pin.name.contains('/') =>
        {
            if says(pattern!(r"\banode")) {
                "A"
            } else {
                "K"
            }
        }
        None => return usual(&pin.name, all, wiring),
    };
    Some(name.to_owned())
}

/// Names that the spec format does not know as they are printed.
fn usual(name: &str, all: &[&Candidate], wiring: Wiring) -> Option<String> {
    let signal = |name: &str| Signal::parse(name).map(|(signal, _)| signal);
    let has = |wanted| all.iter().any(|pin| pin.signal == Some(wanted));
    let is = |shape: &regex_lite::Regex| shape.is_match(name);
    let is_colour = is(pattern!(r"^(?:K|LED)?[-_(]?(?:R|G|B|RED|GREEN|BLUE)[)-]?$"));
    let parts =
        pattern!(r"R/?W#?|D/[CI]#?|C/D|[a-z0-9]+#?").find_iter(name).map(|part| part.as_str());
    let meanings: Vec<_> = parts.filter_map(|part| Some((signal(part)?, part))).collect();
    let first_of = |order: &[Signal]| {
        let found = order.iter().find_map(|wanted| meanings.iter().find(|(it, _)| it == wanted));
        found.map(|(_, part)| *part)
    };
    let usual = match meanings[..] {
        _ if is_colour && has(Signal::Anode) && !has(Signal::Cathode) => "K",
        // Beside CSA, it would be the second of two chips.
        _ if is(pattern!("^CSB$")) && all.iter().all(|pin| pin.name != "CSA") => "/CS",
        _ if is(pattern!("^(?:/CS0|XCS)$")) && !has(Signal::Select(0)) => "/CS",
        _ if is(pattern!(r"^(?:/?CS[A-Z0]|E[A-Z])$")) => return None,
        _ if is(pattern!(r"^(?:X(?:RESET|RST|RES)|/REST)$")) => "/RST",
        _ if is(pattern!(r"^REST$")) => "RST",
        _ if is(pattern!(r"^SDA_?IN?$")) => "SDA",
        _ if is(pattern!(r"^SDA_?O")) => OTHER,
        _ if is(pattern!(r"^(?:BK?L|B/L|V?LED)_?\(?\+\)?$")) => "A",
        _ if is(pattern!(r"^(?:BK?L|B/L|V?LED)_?\(?-\)?$")) => "K",
        _ if is(pattern!("^ERD$")) => {
            if wiring.is_8080 {
                "/RD"
            } else {
                "E"
            }
        }
        _ if is(pattern!("^RWR$")) => {
            if wiring.is_8080 {
                "/WR"
            } else {
                "R/W"
            }
        }
        [] => OTHER,
        _ if first_of(&[Signal::Vee]).is_some() => match wiring.negative_rail? {
            true => first_of(&[Signal::Vee])?,
            false => meanings.iter().find(|(signal, _)| *signal != Signal::Vee)?.1,
        },
        [(_, first), ..] if wiring.is_8080 => {
            first_of(&[Signal::Write, Signal::Read]).unwrap_or(first)
        }
        [(_, first), ..] => first_of(&[Signal::Rw, Signal::Enable(0)]).unwrap_or(first),
    };
    Some(usual.to_owned())
}
