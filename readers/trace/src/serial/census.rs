//! Who is called on an I²C bus, and who answers.

use std::collections::BTreeMap;

/// So many unanswered addresses are a scan of the bus.
const SCAN: usize = 8;

/// For each address, how many transfers were acknowledged and how many were not.
#[derive(Debug, Default)]
pub struct Census(BTreeMap<u8, (u64, u64)>);

impl Census {
    pub fn count(&mut self, address: u8, acknowledged: bool) {
        let counts = self.0.entry(address).or_default();
        *(if acknowledged { &mut counts.0 } else { &mut counts.1 }) += 1;
    }

    pub fn answers(&self, address: u8) -> bool {
        self.0.get(&address).is_some_and(|counts| counts.0 > 0)
    }

    /// How often a scan has called each address; 0 if there was none.
    pub fn scans(&self) -> u64 {
        let silent = self.0.values().filter(|counts| counts.0 == 0);
        let mut calls: Vec<u64> = silent.map(|counts| counts.1).collect();
        calls.sort_unstable_by(|a, b| b.cmp(a));
        calls.get(SCAN - 1).copied().unwrap_or(0)
    }

    /// Whether an address is called in vain, and more often than scans explain.
    pub fn is_sought(&self, address: u8) -> bool {
        self.0.get(&address).is_some_and(|counts| counts.0 == 0 && counts.1 > self.scans())
    }

    /// The addresses that answer or are sought, apart from one.
    pub fn others(&self, own: u8) -> impl Iterator<Item = u8> {
        self.0
            .keys()
            .copied()
            .filter(move |&it| it != own && (self.answers(it) || self.is_sought(it)))
    }

    /// Such as `0x68 (12 transfers)`.
    pub fn describe(&self, address: u8) -> String {
        let (answered, refused) = self.0.get(&address).copied().unwrap_or_default();
        let (count, silence) = (answered + refused, if answered == 0 { ", no answer" } else { "" });
        format!("{address:#04X} ({count} transfer{}{silence})", if count == 1 { "" } else { "s" })
    }
}
