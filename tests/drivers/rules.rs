//! The spec checker, the `const` form and the `try_` form agree on the LC7981's parameters.

use crate::rig::spec_of;
use lcd_runtime::{
    Module, Violation,
    controllers::lc7981::{self, Blink, Cursor, FontSource},
    modules::{Rg160160b, Wg16080a},
};
use lcd_spec::Mode;

/// Hp, HN, Vp, Cp and Nx, then a bit each for cursor, blink, external font and graphic mode.
type Case = [u16; 6];

/// No rule spans two of these groups, so each is run through all its values, and one step beyond
/// each limit, in both modes.
const PITCHES: usize = 10 * 259;
const CELLS: usize = 18 * 18;
const DUTIES: usize = 258;
const CASES: usize = 2 * (PITCHES + CELLS + DUTIES + 8);

const fn case(index: usize, duty: u16) -> Case {
    let (mode, index) = (index as u16 % 2 * 8, (index / 2) as u16);
    let (cells, duties, switches) =
        (PITCHES as u16, (PITCHES + CELLS) as u16, (PITCHES + CELLS + DUTIES) as u16);
    match index {
        _ if index < cells => [index / 259, index % 259, 8, 8, duty, mode],
        _ if index < duties => [8, 20, (index - cells) / 18, (index - cells) % 18, duty, mode],
        _ if index < switches => [8, 20, 8, 8, index - duties, mode],
        _ => [8, 20, 8, 8, duty, mode + index - switches],
    }
}

/// What the hardware notes allow, written out apart from the spec.
fn is_valid([hp, hn, vp, cp, nx, switches]: Case, duty: u16) -> bool {
    let row = if switches >= 8 {
        (hp, hn, switches) == (8, 20, 8)
    } else {
        [(6, 26), (7, 22), (8, 20)].contains(&(hp, hn))
    };
    row && 1 <= cp && cp <= vp && vp <= 16 && nx == duty
}

fn checker(part: &'static str, [hp, hn, vp, cp, nx, switches]: Case) -> Option<String> {
    let bit = |bit: u16| switches >> bit & 1;
    let chosen = [
        ("hp", hp),
        ("hn", hn),
        ("vp", vp),
        ("cp", cp),
        ("nx", nx),
        ("cursor", bit(0)),
        ("blink", bit(1)),
        ("font_source", bit(2)),
    ];
    let (module, mode) = (spec_of(part), if bit(3) == 1 { Mode::Graphics } else { Mode::Text });
    let broken = module.settings(mode, &chosen.map(|(name, value)| (name, value.into()))).err()?;
    Some(format!("rule `{}`: {}", broken.rule, broken.message))
}

macro_rules! agree_on {
    ($test:ident, $module:ident, $duty:literal) => {
        #[test]
        #[allow(long_running_const_eval)]
        fn $test() {
            const fn judge([hp, hn, vp, cp, nx, switches]: Case) -> Option<Violation> {
                let builder = $module::config().hp(hp).hn(hn).vp(vp).cp(cp).nx(nx);
                let builder = builder
                    .cursor(if switches & 1 != 0 { Cursor::On } else { Cursor::Off })
                    .blink(if switches & 2 != 0 { Blink::On } else { Blink::Off })
                    .font_source(if switches & 4 != 0 {
                        FontSource::External
                    } else {
                        FontSource::BuiltIn
                    });
                match switches >= 8 {
                    true => {
                        if let Err(broken) = builder.graphic().try_build() {
                            Some(broken)
                        } else {
                            None
                        }
                    }
                    false => {
                        if let Err(broken) = builder.text().try_build() {
                            Some(broken)
                        } else {
                            None
                        }
                    }
                }
            }
            static WHILE_COMPILING: [Option<Violation>; CASES] = {
                let (mut verdicts, mut index) = ([None; CASES], 0);
                while index < CASES {
                    verdicts[index] = judge(case(index, $duty));
                    index += 1;
                }
                verdicts
            };
            for (index, constant) in WHILE_COMPILING.iter().enumerate() {
                let case = std::hint::black_box(case(index, $duty));
                assert_eq!(&judge(case), constant, "{case:?}");
                assert_eq!(
                    constant.map(|broken| broken.to_string()),
                    checker($module::PART, case),
                    "{case:?}"
                );
                assert_eq!(constant.is_none(), is_valid(case, $duty), "{case:?}");
            }
        }
    };
}

agree_on!(all_forms_agree_on_the_rg160160b, Rg160160b, 160);
agree_on!(all_forms_agree_on_the_wg16080a, Wg16080a, 80);

#[test]
fn bounded_types_take_exactly_their_range() {
    let accepted =
        |takes: fn(u16) -> bool| (0..=u16::MAX).filter(|value| takes(*value)).collect::<Vec<_>>();
    assert_eq!(accepted(|value| lc7981::Hp::try_new(value).is_ok()), [6, 7, 8]);
    assert_eq!(accepted(|value| lc7981::Nb::try_new(value).is_ok()), Vec::from_iter(1..=8));
    assert_eq!(accepted(|value| lc7981::Vp::try_new(value).is_ok()), Vec::from_iter(1..=16));
    assert_eq!(accepted(|value| lc7981::Cp::try_new(value).is_ok()), Vec::from_iter(1..=16));
    assert_eq!(
        accepted(|value| lc7981::Hn::try_new(value).is_ok()),
        Vec::from_iter((2..=256).step_by(2))
    );
}
