use super::Page;
use crate::{
    drawings,
    facts::{
        checks,
        figures::Provenance,
        labels::{hex, word},
    },
    site::{Link, Site, Subject},
};
use lcd_spec::{
    Controller, Field,
    model::{Access, DRIVER_SEQUENCES, Instruction, Param, Step, Stored},
    names,
    values::Formula,
};
use serde_json::{Value, json};

pub(super) fn page(site: &Site, link: &Link, chip: &Controller) -> Page {
    let (spec, provenance) = (&chip.spec, Provenance::of_controller(chip));
    let instructions = spec.instructions.iter();
    let described =
        instructions.clone().map(|(name, found)| instruction(chip, &provenance, name, found));
    let setting = |(name, param): (&str, &Param)| {
        json!({
            "name": name,
            "allowed": param.allowed(),
            "default": param.default,
            "fixed": param.fixed,
            "assumed": provenance.is_assumed(&format!("params.{name}")),
            "doc": param.doc,
        })
    };
    let sequence = |(name, _): &(&str, _)| {
        let steps: Vec<_> = chip.steps(name)?.into_iter().map(step).collect();
        Some(json!({ "name": name, "steps": steps }))
    };
    let roms = chip
        .roms
        .iter()
        .map(|(choice, rom)| json!({ "choice": choice, "link": site.charsets.link(rom) }));
    let widths: Vec<_> = spec.bus.widths.iter().map(u8::to_string).collect();
    let facts = json!({
        "spec": spec,
        "widths": widths.join(" or "),
        "builder_paths": builder_paths(site, chip),
        "modules": site.modules.links_where(|module| module.controller.is(chip)),
        "instructions": described.collect::<Vec<_>>(),
        "settings": chip.settings().into_iter().map(setting).collect::<Vec<_>>(),
        "rules": checks::rules(chip),
        "sequences": DRIVER_SEQUENCES.iter().filter_map(sequence).collect::<Vec<_>>(),
        "sequences_assumed": provenance.is_assumed("sequences"),
        "memory": memory(chip),
        "roms": roms.collect::<Vec<_>>(),
        "clock": provenance.table("", &json!({ "clock": spec.clock })),
        "startup": provenance.table("startup", &spec.startup),
        "status": provenance.table("status", &spec.status),
        "execution": provenance.table("execution", &spec.execution),
        "timing": provenance.timing(&spec.timing),
        "errata": super::errata(&spec.errata),
        "assumptions": chip.assumptions(),
    });
    Page {
        path: Some(link.path.clone()),
        title: link.name.clone(),
        template: "controller.md",
        facts,
        drawings: instructions
            .map(|(name, found)| (name.clone(), drawings::bit_field(chip, name, found)))
            .collect(),
    }
}

/// The runtime holds a catalogue controller; any other is generated inside each module that uses it.
fn builder_paths(site: &Site, chip: &Controller) -> Vec<String> {
    if chip.in_catalogue {
        return vec![format!("lcd_runtime::controllers::{}", chip.family)];
    }
    let users = site.modules.iter().filter(|(_, module)| module.controller.is(chip));
    users.map(|(_, module)| format!("{}::controller", module.id)).collect()
}

fn instruction(
    chip: &Controller,
    provenance: &Provenance,
    name: &str,
    instruction: &Instruction,
) -> Value {
    let (fields, is_read) = (chip.fields(instruction), instruction.access == Access::Read);
    let arguments =
        fields.iter().filter(|_| !is_read).map(|field| match field.param.is_plain_byte() {
            true => format!("{}: u8", field.name),
            false => format!("{}: {}", field.name, names::type_name(field.name)),
        });
    let arguments = arguments.collect::<Vec<_>>().join(", ");
    let rules = chip.command_rules(instruction);
    json!({
        "name": name,
        "doc": instruction.doc,
        "select": instruction.select.map(hex),
        "rs": u8::from(instruction.target() == chip.spec.bus.rs_high),
        "rw": u8::from(is_read),
        "bits": instruction.bits,
        "time": chip.spec.execution.get(name).and_then(|figure| figure.max),
        "time_assumed": provenance.is_assumed(&format!("execution.{name}")),
        "builder": format!("{}({arguments})", chip.builder_name(name)),
        "rules": rules.iter().map(|(name, _)| name).collect::<Vec<_>>(),
        "fields": fields.iter().map(field).collect::<Vec<_>>(),
    })
}

fn field(field: &Field) -> Value {
    let param = field.param;
    let width = field.mask.count_ones() as usize;
    let choices: Vec<_> =
        param.values.iter().map(|(name, bits)| format!("{bits:0width$b} {name}")).collect();
    json!({
        "letter": field.letter,
        "name": field.name,
        "symbol": param.symbol,
        "values": if choices.is_empty() { param.allowed() } else { choices.join(", ") },
        "minus_one": param.stored == Stored::MinusOne,
        "doc": param.doc,
    })
}

fn step(step: &Step) -> Value {
    let with: Vec<_> = step.with.iter().map(|(name, value)| format!("{name}: {value}")).collect();
    json!({
        "send": step.send,
        "with": with,
        "strobe": step.strobe.map(hex),
        "wait": step.wait,
        "when": step.when,
    })
}

/// The layout keys that hold a formula, a name or addresses, as rows of a table.
fn memory(chip: &Controller) -> Vec<(&'static str, String)> {
    let spec = &chip.spec;
    let (memory, text, dots) = (spec.memory.as_ref(), spec.text.as_ref(), spec.graphics.as_ref());
    let line = |[first, last]: [u8; 2]| format!("{}..={}", hex(first), hex(last));
    let shown = |value: Option<&Formula>| value.map(ToString::to_string);
    let rows = [
        ("Written by", memory.map(|memory| memory.write.clone())),
        ("Read by", memory.and_then(|memory| memory.read.clone())),
        ("Dummy reads after addressing", memory.map(|memory| memory.dummy_reads.to_string())),
        ("Text layout", text.and_then(|text| word(text.layout))),
        ("Addresses with one line", text.and_then(|text| text.one_line).map(line)),
        (
            "Addresses with two lines",
            text.and_then(|text| text.two_lines).map(|lines| lines.map(line).join(", ")),
        ),
        ("Columns of text", text.and_then(|text| shown(text.columns.as_ref()))),
        ("Rows of text", text.and_then(|text| shown(text.rows.as_ref()))),
        ("Cursor shown after init", text.and_then(|text| shown(text.cursor.as_ref()))),
        ("Blinking after init", text.and_then(|text| shown(text.blink.as_ref()))),
        ("Custom glyphs", text.and_then(|text| shown(text.glyph_slots.as_ref()))),
        ("Dot rows of a custom glyph", text.and_then(|text| shown(text.glyph_rows.as_ref()))),
        ("Font ROM chosen by", text.and_then(|text| text.rom_param.clone())),
        ("Dot layout", dots.and_then(|dots| word(dots.layout))),
        ("Dots in a byte", dots.and_then(|dots| shown(dots.dots_per_byte.as_ref()))),
        ("Dot columns in a chip", dots.and_then(|dots| dots.chip_width).map(|n| n.to_string())),
        ("Dot rows in a chip", dots.and_then(|dots| dots.chip_height).map(|n| n.to_string())),
    ];
    rows.into_iter().filter_map(|(label, value)| Some((label, value?))).collect()
}
