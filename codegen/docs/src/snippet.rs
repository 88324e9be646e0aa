//! The smallest firmware that shows something on a module.

use lcd_spec::{Kind, Loader, Mode, Module, model::Signal, names};

/// The line break before a call in a chain.
const CHAINED: &str = "\n        ";

/// A complete set of Rust items that start `module` on GPIO pins and show something on it.
///
/// A module that the catalogue lacks is defined by `lcd_macros::module!("<part number>.toml")`.
/// The snippet of a graphic panel needs the runtime's `graphics` feature.
pub fn snippet(module: &Module) -> String {
    firmware(module, is_in_catalogue(module))
}

/// The [`snippet`], for a caller that has already looked the module up in the catalogue.
pub(crate) fn firmware(module: &Module, in_catalogue: bool) -> String {
    let (name, mode) = (module.type_name(), module.modes().first().copied());
    let width = module.bus_widths().first().copied().unwrap_or(8);
    let (parameters, options) = extra_pins(module);
    let (e2, second_enable) =
        if module.enables() > 1 { ("\n    e2: P,", ".second_enable(e2)") } else { ("", "") };
    let gap = if options.is_empty() { "" } else { CHAINED };
    let init = format!("{name}::builder(bus, delay){options}{gap}.init()?");
    let body = match mode {
        Some(Mode::Text) => [
            format!("let mut lcd = {init};"),
            format!("let greeting = text!({name}, {:?});", greeting(module)),
            format!("lcd.write_at(position!({name}, 0, 0), greeting)"),
        ],
        Some(Mode::Graphics) => [
            format!("let mut lcd = {init}{gap}.buffered();"),
            "TestImage.draw(&mut lcd)?;".into(),
            "lcd.flush()".into(),
        ],
        _ => [
            "// The driver's `send` takes any command of the controller.".into(),
            format!("let _lcd = {init};"),
            "Ok(())".into(),
        ],
    };
    format!(
        "{imports}
pub fn hello<P: OutputPin>(
    rs: P,
    e: P,{e2}
    data: [P; {width}],{parameters}
    delay: impl DelayNs,
) -> Result<(), Error<P::Error>> {{
    let bus = Gpio{width}::new(rs, e, data){second_enable};
    {body}
}}
",
        imports = imports(module, in_catalogue, mode, width),
        body = body.join("\n    "),
    )
}

/// The parameters and the builder calls for the pins that are not part of the bus.
fn extra_pins(module: &Module) -> (String, String) {
    let (mut parameters, mut options) = (String::new(), String::new());
    if let selects @ 2.. = module.selects().len() {
        parameters += &format!("\n    selects: [P; {selects}],");
        options += &format!("{CHAINED}.chip_selects(selects)");
    }
    for (signal, pin) in [(Signal::Reset, "reset"), (Signal::DisplayOff, "display_off")] {
        if module.pin(signal).is_some() {
            parameters += &format!("\n    {pin}: P,");
            options += &format!("{CHAINED}.{pin}_pin({pin})");
        }
    }
    (parameters, options)
}

fn imports(module: &Module, in_catalogue: bool, mode: Option<Mode>, width: u8) -> String {
    let (drawable, test_image, macros) = match mode {
        Some(Mode::Text) => ("", "", ", position, text"),
        Some(Mode::Graphics) => ("use embedded_graphics::Drawable;\n", ", graphics::TestImage", ""),
        _ => ("", "", ""),
    };
    let (import, definition) = if in_catalogue {
        (format!(", modules::{}", module.type_name()), String::new())
    } else {
        let file = names::part_key(&module.spec.part);
        (String::new(), format!("\nlcd_macros::module!(\"{file}.toml\");\n"))
    };
    format!(
        "{drawable}use embedded_hal::{{delay::DelayNs, digital::OutputPin}};
use lcd_runtime::{{Error, bus::Gpio{width}{test_image}{import}{macros}}};
{definition}"
    )
}

/// Whether the runtime holds this very module, and not just one of the same part number.
pub(crate) fn is_in_catalogue(module: &Module) -> bool {
    let known = Loader::new().check_named(Kind::Module, &module.spec.part).into_module();
    known.is_ok_and(|known| *known == *module)
}

/// As much of a greeting as the ROM can draw and a row can hold.
fn greeting(module: &Module) -> String {
    let drawn = module.rom.as_ref().map(|rom| rom.charset.by_char()).unwrap_or_default();
    let can_draw = |text: &&str| text.chars().all(|c| drawn.contains_key(&c));
    let columns = crate::facts::memory::text_size(module).map_or(0, |(columns, _)| columns);
    match ["Hello", "HELLO"].into_iter().find(can_draw) {
        Some(text) => text.chars().take(columns).collect(),
        None => drawn.keys().filter(|c| c.is_alphanumeric()).take(columns.min(5)).collect(),
    }
}
