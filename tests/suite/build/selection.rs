//! Which tests are compiled, as `LCD_SUITE` chooses.

use super::wiring::Wiring;
use lcd_spec::{Module, names::snake_name};
use std::{
    collections::{BTreeMap, BTreeSet},
    env,
};

#[derive(PartialEq)]
pub enum Selection {
    Sample,
    /// Whatever is not in the sample.
    Rest,
    All,
    /// The tests that have one of these words in their name or in that of their controller.
    Named(Vec<String>),
}

impl Selection {
    pub fn from_env() -> Self {
        println!("cargo::rerun-if-env-changed=LCD_SUITE");
        match env::var("LCD_SUITE").unwrap_or_default().to_lowercase().as_str() {
            "" => Self::Sample,
            "rest" => Self::Rest,
            "all" => Self::All,
            words => Self::Named(words.split(',').map(snake_name).collect()),
        }
    }

    pub fn keeps(&self, test: &str, module: &Module, is_sampled: bool) -> bool {
        match self {
            Self::Sample => is_sampled,
            Self::Rest => !is_sampled,
            Self::All => true,
            Self::Named(words) => {
                words.iter().any(|word| test.contains(word) || module.controller.id.contains(word))
            }
        }
    }
}

/// The places in `pairs` of a few that have every controller and every wiring between them.
pub fn sample(pairs: &[(&Module, Wiring)]) -> BTreeSet<usize> {
    let mut by_controller: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (place, (module, _)) in pairs.iter().enumerate() {
        by_controller.entry(&module.controller.id).or_default().push(place);
    }
    let mut choices: Vec<_> = by_controller.into_values().collect();
    // Those with the least choice go first, so that the others can take the wirings that are left.
    choices.sort_by_key(Vec::len);
    let has_wiring = |sample: &BTreeSet<usize>, place: usize| {
        sample.iter().any(|&taken| pairs[taken].1.name == pairs[place].1.name)
    };
    // The simulator spends the least on a small panel and a serial bus.
    let cost = |place: usize| {
        let (module, wiring) = &pairs[place];
        let (width, height) = module.dots();
        (wiring.bus.is_parallel(), u32::from(width) * u32::from(height))
    };
    let mut sample = BTreeSet::new();
    for places in choices {
        let best = places.into_iter().min_by_key(|&at| (has_wiring(&sample, at), cost(at)));
        sample.extend(best);
    }
    while let Some(place) =
        (0..pairs.len()).filter(|&at| !has_wiring(&sample, at)).min_by_key(|&at| cost(at))
    {
        sample.insert(place);
    }
    sample
}
