use super::Findings;
use crate::{Mode, Module, Settings, model::GraphicsKind, names::suggest, values::Formula};

pub(super) fn check(module: &Module, findings: &mut Findings) {
    if findings.is_broken("panel") || findings.is_broken("pins") {
        return;
    }
    for variant in module.rom_variants().iter().chain([module]) {
        for mode in variant.modes() {
            let outcome = variant
                .settings(mode, &[])
                .map_err(|broken| format!("rule `{}`: {}", broken.rule, broken.message));
            if let Err(cause) = outcome.and_then(|settings| layout_fits(variant, mode, &settings)) {
                return findings.error(
                    "rule",
                    &["panel", "controller"],
                    format!("the controller cannot be set up for this panel; {cause}"),
                    "correct the panel or the controller",
                );
            }
        }
    }
    recommended(module, findings);
}

/// The layout's formulas give numbers that the runtime can work with.
fn layout_fits(module: &Module, mode: Mode, settings: &Settings) -> Result<(), String> {
    let chip = &module.controller.spec;
    let within =
        |key: &str, formula: &Option<Formula>, range: std::ops::RangeInclusive<i32>| match formula
            .as_ref()
            .map(|formula| settings.eval(formula))
        {
            Some(value) if !range.contains(&value) => {
                Err(format!("`{key}` gives {value}, outside {} to {}", range.start(), range.end()))
            }
            value => Ok(value),
        };
    if let (Mode::Text, Some(text)) = (mode, &chip.text) {
        within("text.columns", &text.columns, 1..=254)?;
        within("text.rows", &text.rows, 1..=254)?;
        within("text.glyph_slots", &text.glyph_slots, 0..=8)?;
        within("text.glyph_rows", &text.glyph_rows, 1..=16)?;
    }
    if let (Mode::Graphics, Some(graphics)) = (mode, &chip.graphics)
        && graphics.layout == GraphicsKind::Rows
    {
        let dots = within("graphics.dots_per_byte", &graphics.dots_per_byte, 4..=8)?.unwrap_or(8);
        let (width, height) = module.dots();
        let frame = u32::from(width).div_ceil(dots as u32) * u32::from(height);
        let ram = module.spec.panel.ram_bytes.unwrap_or(u16::MAX.into()).min(u16::MAX.into());
        if frame > ram {
            return Err(format!("a frame of {frame} bytes does not fit in {ram} bytes of RAM"));
        }
    }
    Ok(())
}

fn recommended(module: &Module, findings: &mut Findings) {
    let (settings, mode) = (module.controller.settings(), module.modes()[0]);
    let mut chosen = Vec::new();
    for (name, formula) in &module.spec.recommended {
        let key = format!("recommended.{name}");
        let Some((_, param)) = settings.iter().find(|(setting, _)| setting == name) else {
            findings.error(
                "reference",
                &[&key],
                format!("the controller has no setting `{name}`"),
                suggest(name, settings.iter().map(|(setting, _)| setting)),
            );
            continue;
        };
        match param.choice(formula).or(formula
            .expr
            .leaves()
            .is_empty()
            .then(|| formula.expr.eval(&|_| 0)))
        {
            Some(value) => chosen.push((name.as_str(), value)),
            None => findings.error(
                "value",
                &[&key],
                format!("`{formula}` is not a value of `{name}`"),
                format!("use {}", param.allowed()),
            ),
        }
    }
    if let Err(broken) = module.settings(mode, &chosen) {
        let rule = module.controller.spec.rules.get(&broken.rule);
        let named =
            rule.map_or(vec![&*broken.rule], |rule| module.controller.params_in(&rule.assert));
        let culprit = chosen
            .iter()
            .find(|(name, _)| named.contains(name))
            .map_or("recommended".into(), |(name, _)| format!("recommended.{name}"));
        findings.error(
            "recommended-settings",
            &[&culprit],
            format!("rule `{}`: {}", broken.rule, broken.message),
            "correct the setting",
        );
    }
}
