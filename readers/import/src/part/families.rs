//! The catalogue's `families.toml`, which explains its keys.

use super::Part;
use serde::Deserialize;
use std::sync::LazyLock;

static KNOWN: LazyLock<Known> =
    LazyLock::new(|| toml::from_str(lcd_specs::FAMILIES).expect("the tests read the same file"));

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Known {
    twins: Vec<[String; 2]>,
    families: Vec<Family>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Family {
    boards: Vec<String>,
    pub pattern: Option<String>,
    pub starts: Vec<String>,
    pub bus: Option<String>,
    pub unsupported: Option<String>,
    pub dots: Option<[u16; 2]>,
}

impl Family {
    pub fn of(part: &Part) -> Option<&'static Self> {
        let board = &part.decoded.as_ref()?.short;
        let has_code = |family: &&Self| {
            family
                .pattern
                .as_ref()
                .is_none_or(|pattern| crate::compile(pattern).is_match(&part.text))
        };
        let fit = |family: &'static Self| {
            let longest = family
                .boards
                .iter()
                .filter(|start| board.starts_with(*start))
                .map(String::len)
                .max();
            Some(((longest?, family.pattern.is_some()), family))
        };
        let fitting = KNOWN.families.iter().filter(has_code).filter_map(fit);
        fitting.max_by_key(|(closeness, _)| *closeness).map(|(_, family)| family)
    }
}

/// The boards that are likely to be wired like this one, the closest first.
pub(crate) fn related_boards(board: &str) -> impl Iterator<Item = String> + use<> {
    // A digit after the series letter marks a revision.
    let plain = pattern!(r"^(\D+\d+[A-Z]+)\d+$").captures(board).map(|parts| parts[1].to_owned());
    let plain_twin = plain.as_deref().and_then(twin_board);
    [twin_board(board), plain, plain_twin].into_iter().flatten()
}

/// The name under which the other vendor would sell a board.
fn twin_board(board: &str) -> Option<String> {
    let (prefix, rest) = board.split_at(board.find(|letter: char| letter.is_ascii_digit())?);
    KNOWN.twins.iter().find_map(|pair| {
        let own = pair.iter().position(|listed| listed == prefix)?;
        Some(format!("{}{rest}", pair[1 - own]))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashSet;

    #[test]
    fn every_start_exists_and_no_board_is_listed_twice() {
        let (bases, mut seen) = (lcd_spec::Catalogue::bundled().bases(), HashSet::new());
        for family in &KNOWN.families {
            let boards = &family.boards;
            assert_eq!(family.starts.is_empty(), family.unsupported.is_some(), "{boards:?}");
            assert!(family.starts.iter().all(|start| bases.contains(start)), "{boards:?}");
            family.pattern.iter().for_each(|pattern| drop(crate::compile(pattern)));
            assert!(boards.iter().all(|board| seen.insert((board, &family.pattern))), "{boards:?}");
        }
    }
}
