//! Tells from the words before a run of figures which row of the template it is.

use super::{Item, Kind, Row, Token};
use regex_lite::Regex;

/// The rows of one table, ready to be recognised.
pub(crate) struct Items(Vec<(&'static Item, Regex, Regex)>);

impl Items {
    pub fn new(items: &'static [Item]) -> Self {
        let compiled = items.iter().map(|item| {
            (item, crate::compile(item.label), crate::compile(&format!("^(?:{})$", item.symbol)))
        });
        Self(compiled.collect())
    }

    /// The item whose symbol stands last before the figures.
    pub fn by_symbol(&self, row: &Row) -> Option<&'static Item> {
        let lead = &row.lead[..row.lead.len() - row.conditions().len()];
        let mut words = lead.iter().rev().filter(|token| !token.is_filler());
        let named = |token: &Token| self.with_symbol(token, row);
        let Some(adjacent) = words.next().and_then(named) else {
            // Some tables put the symbol first. On another line it could be another row's.
            let own = row.own_lead().iter().filter(|token| token.kind == Kind::Word);
            return only(own.filter_map(named));
        };
        // Symbols in a stack head several rows, whose figures are stacked too.
        let above = words.next().filter(|token| !token.shares_line(&row.values[0]));
        above.and_then(named).is_none_or(|other| other.key == adjacent.key).then_some(adjacent)
    }

    /// The item whose label ends last on the row's own line.
    pub fn by_own_label(&self, row: &Row) -> Option<&'static Item> {
        let text = words(row.own_lead());
        let found = self
            .suiting(row)
            .filter_map(|(item, label, _)| Some((*item, label.find_iter(&text).last()?.end())));
        found.min_by_key(|(_, end)| std::cmp::Reverse(*end)).map(|(item, _)| item)
    }

    /// The one item whose label stands anywhere since the previous row.
    pub fn by_wrapped_label(&self, row: &Row) -> Option<&'static Item> {
        let text = words(row.lead);
        only(self.suiting(row).filter(|(_, label, _)| label.is_match(&text)).map(|found| found.0))
    }

    /// The symbols that stand one after another directly before the figures.
    pub fn stack<'a>(&self, row: &Row<'a>) -> Vec<(&'static Item, &'a str)> {
        let named = |token: &Token<'a>| Some((self.with_symbol(token, row)?, token.text));
        let mut stack: Vec<_> = row.lead.iter().rev().map_while(named).collect();
        stack.reverse();
        stack
    }

    /// Every item whose symbol stands since the previous row, whatever its unit.
    pub fn all_by_symbol(&self, row: &Row) -> Vec<&'static Item> {
        row.lead
            .iter()
            .filter_map(|token| self.with_symbol(token, &Row { unit: None, ..*row }))
            .collect()
    }

    fn with_symbol(&self, token: &Token, row: &Row) -> Option<&'static Item> {
        let letters: String = token.text.chars().filter(|c| c.is_alphanumeric()).collect();
        let mut all = self.suiting(row).filter(|_| !letters.is_empty());
        all.find(|(.., symbol)| symbol.is_match(&letters)).map(|(item, ..)| *item)
    }

    fn suiting(&self, row: &Row) -> impl Iterator<Item = &(&'static Item, Regex, Regex)> {
        let unit = row.unit.map(|unit| unit.text);
        self.0.iter().filter(move |(item, ..)| unit.is_none() || item.quantity.unit(unit).is_some())
    }
}

fn only(mut items: impl Iterator<Item = &'static Item>) -> Option<&'static Item> {
    let first = items.next()?;
    items.all(|other| other.key == first.key).then_some(first)
}

pub(crate) fn words(tokens: &[Token]) -> String {
    let texts: Vec<_> =
        tokens.iter().filter(|token| !token.is_filler()).map(|token| token.text).collect();
    texts.join(" ")
}
