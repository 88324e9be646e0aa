//! Finds the modules that look alike, and what would go wrong if one took another's place.

use super::labels::{sentence, word};
use crate::site::{Link, Site};
use lcd_compare::{Board, panel_words, supply_pins};
use lcd_spec::Module;
use serde::Serialize;
use std::sync::Arc;

/// A larger group gets no table, which grows with the square of its size.
const MOST_IN_TABLE: usize = 8;

type Member<'a> = (&'a Link, &'a Module);

/// Modules with the same panel size, or with the same kind of panel and as many pins.
#[derive(Serialize)]
pub(crate) struct LookAlikes<'a> {
    likeness: String,
    pub modules: Vec<&'a Link>,
    pub swaps: Vec<Swap<'a>>,
    replacements: Vec<Replacement<'a>>,
}

/// Two sets of modules that have VDD and VSS on each other's pins.
#[derive(Serialize)]
pub(crate) struct Swap<'a> {
    vss: usize,
    vdd: usize,
    pub these: Vec<&'a Link>,
    pub reversed: Vec<&'a Link>,
}

/// What `lcdgen compare` says of one module in another's place.
#[derive(Serialize)]
struct Replacement<'a> {
    fitted: &'a Link,
    replacement: &'a Link,
    /// The topics that can do harm, need a change, and cannot be told.
    topics: [String; 3],
}

/// Sorts the modules that have a key by that key, in order of first appearance.
fn grouped<'a, K: PartialEq>(
    members: &[Member<'a>],
    key: impl Fn(&Module) -> Option<K>,
) -> Vec<(K, Vec<Member<'a>>)> {
    let mut groups: Vec<(K, Vec<Member>)> = Vec::new();
    for (key, member) in members.iter().filter_map(|member| Some((key(member.1)?, *member))) {
        match groups.iter_mut().find(|(known, _)| *known == key) {
            Some((_, group)) => group.push(member),
            None => groups.push((key, vec![member])),
        }
    }
    groups
}

fn links<'a>(members: &[Member<'a>]) -> Vec<&'a Link> {
    members.iter().map(|(link, _)| *link).collect()
}

/// Every set of look-alikes.
pub(crate) fn find<'a>(site: &'a Site) -> Vec<LookAlikes<'a>> {
    let all: Vec<Member> = site.modules.iter().collect();
    let same_size = grouped(&all, |module| Some(format!("Panels of {}", panel_words(module))));
    let mut same_connector = grouped(&all, |module| {
        let kind = sentence(&word(module.spec.panel.kind)?);
        (!module.spec.unnumbered).then(|| format!("{kind} panels with {} pins", module.pins.len()))
    });
    // Those of one size are compared already.
    same_connector
        .retain(|(_, group)| grouped(group, |module| Some(panel_words(module))).len() > 1);
    let groups = same_size.into_iter().chain(same_connector).filter(|(_, group)| group.len() > 1);
    let compared = groups.map(|(likeness, members)| LookAlikes {
        likeness,
        modules: links(&members),
        swaps: swaps(&members),
        replacements: if members.len() > MOST_IN_TABLE {
            Vec::new()
        } else {
            replacements(&members)
        },
    });
    compared.collect()
}

fn replacements<'a>(members: &[Member<'a>]) -> Vec<Replacement<'a>> {
    let members: Vec<_> =
        members.iter().map(|(link, module)| (*link, Arc::new((*module).clone()))).collect();
    let mut rows = Vec::new();
    for (fitted, module) in &members {
        let board = Board::any_for(module.clone());
        for (replacement, other) in members.iter().filter(|(link, _)| link.path != fitted.path) {
            let topics = board.compare(other).open_topics().map(|(_, topics)| topics);
            rows.push(Replacement { fitted, replacement, topics });
        }
    }
    rows
}

fn swaps<'a>(members: &[Member<'a>]) -> Vec<Swap<'a>> {
    let pinouts = grouped(members, supply_pins);
    let swap = |((vss, vdd), these): &((usize, usize), Vec<Member<'a>>)| {
        let (_, reversed) = pinouts.iter().find(|(pins, _)| vss < vdd && *pins == (*vdd, *vss))?;
        Some(Swap { vss: *vss, vdd: *vdd, these: links(these), reversed: links(reversed) })
    };
    pinouts.iter().filter_map(swap).collect()
}
