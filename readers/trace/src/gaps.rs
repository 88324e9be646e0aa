//! The times that were not recorded.

/// How many gaps are listed.
const LISTED: usize = 1000;

#[derive(Debug, Default)]
pub struct Gaps {
    /// The first ones: from when, and to when unless it is the end.
    pub listed: Vec<(u64, Option<u64>)>,
    pub count: u64,
}

impl Gaps {
    pub fn begin(&mut self, time: u64) {
        self.count += 1;
        if self.listed.len() < LISTED {
            self.listed.push((time, None));
        }
    }

    pub fn end(&mut self, time: u64) {
        if let Some((_, to)) = self.listed.last_mut() {
            to.get_or_insert(time);
        }
    }
}
