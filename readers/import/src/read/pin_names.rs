//! The signal behind a pin name that the spec format does not know as it is printed.

use lcd_spec::model::Signal;

/// What decides between the meanings of a pin that has two.
#[derive(Clone, Copy, Default)]
pub(crate) struct Wiring {
    /// Whether the controller's first bus is the 8080's.
    pub is_8080: bool,
    /// Whether the part number says that the module makes a negative voltage.
    pub negative_rail: Option<bool>,
}

/// The usual name for `name` on a connector with the names `all`; `None` if it cannot be told.
pub(super) fn usual(name: &str, all: &[&str], wiring: Wiring) -> Option<String> {
    let signal = |name: &str| Signal::parse(name).map(|(signal, _)| signal);
    let has = |wanted| all.iter().any(|name| signal(name) == Some(wanted));
    let is_colour = pattern!(r"^(?:K|LED)?[-_(]?(?:R|G|B|RED|GREEN|BLUE)[)-]?$").is_match(name);
    let parts =
        pattern!(r"R/?W#?|D/[CI]#?|C/D|[a-z0-9]+#?").find_iter(name).map(|part| part.as_str());
    let meanings: Vec<_> = parts.filter_map(|part| Some((signal(part)?, part))).collect();
    let first_of = |order: &[Signal]| {
        order.iter().find_map(|wanted| meanings.iter().find(|(signal, _)| signal == wanted))
    };
    let chosen = match meanings[..] {
        _ if is_colour && has(Signal::Anode) && !has(Signal::Cathode) => return Some("K".into()),
        // Beside CSA, it would be the second of two chips.
        _ if name.eq_ignore_ascii_case("CSB") => {
            return (!all.contains(&"CSA")).then(|| "/CS".into());
        }
        _ if pattern!(r"^(?:CS[A-Z]|E[A-Z])$").is_match(name) => None,
        _ if pattern!(r"^X(?:RESET|RST|RES)$").is_match(name) => return Some("/RST".into()),
        _ if pattern!(r"^SDA_?IN?$").is_match(name) => return Some("SDA".into()),
        _ if pattern!(r"^SDA_?O").is_match(name) => return Some("other".into()),
        [] => return Some("other".into()),
        _ if first_of(&[Signal::Vee]).is_some() => match wiring.negative_rail? {
            true => first_of(&[Signal::Vee]),
            false => meanings.iter().find(|(signal, _)| *signal != Signal::Vee),
        },
        _ if wiring.is_8080 => first_of(&[Signal::Write, Signal::Read]).or(meanings.first()),
        _ => first_of(&[Signal::Rw, Signal::Enable(0)]).or(meanings.first()),
    };
    chosen.map(|(_, part)| (*part).to_owned())
}
