//! The panel, its dimensions and its temperatures.

use crate::{
    judge::Judge,
    words::{panel_words, phrase, word},
};
use lcd_spec::{
    Module,
    model::{Absolute, Figure, PanelKind, Technology},
    values::{Length, Size, Temperature},
};

pub(super) fn is_oled(module: &Module) -> bool {
    module.spec.glass.technology == Some(Technology::Oled)
}

pub(super) fn panel(judge: &mut Judge) {
    let modules = [judge.fitted, judge.replacement];
    let [old, new] = modules.map(|module| panel_words(module));
    for module in modules {
        let is_text = module.spec.panel.kind == PanelKind::Character;
        let keys =
            if is_text { ["panel.columns", "panel.rows"] } else { ["panel.width", "panel.height"] };
        keys.into_iter().for_each(|key| judge.trust(module, key));
    }
    if old != new {
        return judge.needs(
            format!("The replacement has {new}, not {old}."),
            "Lay the screens out again, and build the firmware for it.",
        );
    }
    let look = |module: &Module| {
        let (glass, light) = (&module.spec.glass, module.spec.backlight.colour);
        let parts = [
            phrase([word(glass.colour), word(glass.technology), word(glass.polarity)]),
            word(light).map(|colour| format!("lit {colour}")),
            word(glass.view_direction).map(|side| format!("seen from {side}")),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    };
    let looks = modules.map(|module| look(module));
    if looks[0] != looks[1] && !looks.contains(&String::new()) {
        judge.remark(format!(
            "Both have {new}. The replacement is {}; the fitted module is {}.",
            looks[1], looks[0]
        ));
    }
    judge.otherwise(format!("Both have {new}."));
}

pub(super) fn temperature(judge: &mut Judge) {
    type Rating = fn(&Absolute) -> &Option<Figure<Temperature>>;
    let ratings: [(_, _, Rating); 2] = [
        ("operating_temperature", "in use", |it| &it.operating_temperature),
        ("storage_temperature", "in storage", |it| &it.storage_temperature),
    ];
    for (key, state, rating) in ratings {
        let range = |module: &Module| {
            rating(&module.spec.absolute).as_ref().and_then(|it| it.min.zip(it.max))
        };
        let ranges = judge.both(&format!("absolute.{key}"), range);
        if let Some(((cold, hot), (min, max))) =
            ranges.filter(|(old, new)| new.0 > old.0 || new.1 < old.1)
        {
            let detail =
                format!("The replacement stands {min} to {max} {state}, not {cold} to {hot}.");
            judge.needs(
                detail,
                "Rate the product for that range, or order a wide-temperature option.",
            );
        }
    }
    judge.otherwise("The replacement stands all the temperatures that the fitted module does.");
}

/// How much longer a side of the replacement is, beyond the tolerance of the fitted module.
fn excess(judge: &Judge, old: Length, new: Length) -> i64 {
    let (tolerance, difference) =
        (judge.fitted.spec.dimensions.tolerance.map_or(0, Length::nm), new.nm() - old.nm());
    if difference.abs() > tolerance { difference } else { 0 }
}

fn face_differs(judge: &Judge, (old, new): &(Size, Size)) -> bool {
    excess(judge, old.width, new.width) != 0 || excess(judge, old.height, new.height) != 0
}

pub(super) fn outline(judge: &mut Judge) {
    let Some(sizes @ (old, new)) =
        judge.both("dimensions.outline", |module| module.spec.dimensions.outline)
    else {
        return;
    };
    let detail = format!("The replacement measures {new}, not {old}.");
    match old.depth.zip(new.depth).map(|(old, new)| excess(judge, old, new)) {
        _ if face_differs(judge, &sizes) => {
            judge.needs(detail, "Change the housing and the mounting.")
        }
        None => {
            judge.cannot_tell("The thickness is not given for both.", "Compare the two drawings.")
        }
        Some(1..) => judge.needs(detail, "Make room for the greater thickness."),
        Some(0) => judge.otherwise(format!("Both measure {old}.")),
        Some(_) => judge.remark(format!("The replacement is thinner, at {new}.")),
    }
}

pub(super) fn view_area(judge: &mut Judge) {
    let Some(sizes @ (old, new)) =
        judge.both("dimensions.view_area", |module| module.spec.dimensions.view_area)
    else {
        return;
    };
    if face_differs(judge, &sizes) {
        judge.needs(
            format!("The replacement's view area is {new}, not {old}."),
            "Change the window in the housing.",
        );
    }
    judge.otherwise(format!("Both have a view area of {old}."));
}
