//! Collects findings, and sees to it that nothing unknown passes as fine.

use crate::{
    Board, ChangedMessage, Comparison, Finding, Topic, Verdict, board::Wiring, panel_words,
};
use lcd_spec::{Assumption, Module, Rom, model::BusKind};
use std::sync::Arc;

/// One comparison under way.
pub(crate) struct Judge<'a> {
    pub board: &'a Board,
    pub fitted: &'a Arc<Module>,
    pub replacement: &'a Arc<Module>,
    /// The replacement's ROM that the firmware ends up with.
    pub rom: Option<Arc<Rom>>,
    /// Whether the firmware's custom glyphs were seen to come out wrong.
    pub loses_glyphs: bool,
    pub messages: Vec<ChangedMessage>,
    /// What the fitted module and the replacement assume. Finding that serialises each spec.
    assumptions: [Vec<Assumption>; 2],
    topic: Topic,
    findings: Vec<Finding>,
}

impl<'a> Judge<'a> {
    pub fn new(board: &'a Board, replacement: &'a Arc<Module>) -> Self {
        Self {
            board,
            fitted: &board.fitted,
            replacement,
            rom: replacement.rom.clone(),
            loses_glyphs: false,
            messages: Vec::new(),
            assumptions: [board.fitted.assumptions(), replacement.assumptions()],
            topic: Topic::Part,
            findings: Vec::new(),
        }
    }

    /// Has the findings that follow be about a topic.
    pub fn turn_to(&mut self, topic: Topic) {
        self.topic = topic;
    }

    /// The ways of the board that the replacement has too.
    pub fn shared_wirings(&self) -> Vec<Wiring> {
        let offered = Wiring::offered_by(self.replacement);
        self.board.wirings.iter().copied().filter(|wiring| offered.contains(wiring)).collect()
    }

    /// Why the firmware cannot work at all, in words that follow "the two".
    pub fn why_not_driven(&self) -> Option<&'static str> {
        match panel_words(self.fitted) == panel_words(self.replacement) {
            false => Some("differ in size"),
            true => self.shared_wirings().is_empty().then_some("have no bus in common"),
        }
    }

    pub fn find(&mut self, verdict: Verdict, detail: impl Into<String>, change: impl Into<String>) {
        let change = Some(change.into()).filter(|_| verdict != Verdict::Fine);
        let finding = Finding { topic: self.topic, verdict, detail: detail.into(), change };
        if !self.findings.contains(&finding) {
            self.findings.push(finding);
        }
    }

    pub fn harmful(&mut self, detail: impl Into<String>, change: impl Into<String>) {
        self.find(Verdict::Harmful, detail, change);
    }

    pub fn needs(&mut self, detail: impl Into<String>, change: impl Into<String>) {
        self.find(Verdict::NeedsChange, detail, change);
    }

    pub fn cannot_tell(&mut self, detail: impl Into<String>, change: impl Into<String>) {
        self.find(Verdict::CannotTell, detail, change);
    }

    /// A difference that asks for nothing.
    pub fn remark(&mut self, detail: impl Into<String>) {
        self.find(Verdict::Fine, detail, "");
    }

    /// Ends a topic in which nothing else was found.
    pub fn otherwise(&mut self, detail: impl Into<String>) {
        if self.findings.iter().all(|finding| finding.topic != self.topic) {
            self.remark(detail);
        }
    }

    /// A fact of the fitted module and of the replacement, whose key in a spec is `key`. If either
    /// lacks it or only assumes it, that is noted.
    pub fn both<T>(&mut self, key: &str, fact: impl Fn(&'a Module) -> Option<T>) -> Option<(T, T)> {
        let modules = [self.fitted, self.replacement];
        let [fitted, replacement] = modules.map(|module| self.of(module, key, fact(module)));
        fitted.zip(replacement)
    }

    /// The same for one module.
    pub fn of<T>(&mut self, module: &Module, key: &str, fact: Option<T>) -> Option<T> {
        match fact {
            Some(_) => self.trust(module, key),
            None => self.lacks(module, key),
        }
        fact
    }

    pub fn lacks(&mut self, module: &Module, key: &str) {
        self.note_gap(format!("The spec of {} lacks", module.spec.part), key);
    }

    /// Notes it if the spec of one of the two modules only assumes a key.
    pub fn trust(&mut self, module: &Module, key: &str) {
        let assumptions =
            self.assumptions[usize::from(std::ptr::eq(module, &**self.replacement))].clone();
        self.doubt(&module.spec.part, &assumptions, key);
    }

    /// Notes what a spec assumes at, around or within a key.
    fn doubt(&mut self, name: &str, assumptions: &[Assumption], key: &str) {
        for assumption in assumptions.iter().filter(|assumption| assumption.concerns(key)) {
            // Where a whole table is assumed, that is what a spec has to settle.
            let wider = if key.starts_with(&assumption.key) { &assumption.key } else { key };
            self.note_gap(format!("The spec of {name} only assumes"), wider);
        }
    }

    /// The same for times of the replacement, which takes from its controller those that it lacks.
    /// The fitted module's own chip is no worse for being there again, whatever its true times are.
    pub fn doubt_times(&mut self, key: &str) {
        let (module, chip) = (self.replacement, &self.replacement.controller);
        let own = serde_json::json!(module.spec);
        let is_inherited = |it: &Assumption| {
            own.pointer(&format!("/{}", it.key.replace('.', "/")))
                .is_none_or(|own| !own["min"].is_string() && !own["max"].is_string())
        };
        let slower_below = |kind: BusKind| {
            module
                .timing_of(kind)
                .low_supply
                .map(|low| low.below)
                .or(chip.bus(kind).low_supply.map(|low| low.below))
        };
        let is_low = module.buses().into_iter().filter_map(slower_below).any(|below| {
            self.board.rails.is_empty() || self.board.rails.iter().any(|rail| *rail < below)
        });
        let applies = |it: &Assumption| is_low || !it.key.contains("low_supply");
        self.doubt(
            &module.spec.part,
            &Vec::from_iter(self.assumptions[1].iter().filter(|it| applies(it)).cloned()),
            key,
        );
        if self.fitted.controller.spec != chip.spec {
            let inherited = chip.assumptions().into_iter().filter(applies).filter(is_inherited);
            self.doubt(&chip.spec.name, &Vec::from_iter(inherited), key);
        }
    }

    /// Keys that one spec lacks or assumes share a finding within a topic.
    fn note_gap(&mut self, opening: String, key: &str) {
        let (topic, key) = (self.topic, format!(" `{key}`"));
        let is_alike = |it: &&mut Finding| it.topic == topic && it.detail.starts_with(&opening);
        match self.findings.iter_mut().find(is_alike) {
            Some(known) if known.detail.contains(&key) => {}
            Some(known) => known.detail = format!("{},{key}.", known.detail.trim_end_matches('.')),
            None => self.cannot_tell(
                format!("{opening}{key}."),
                "Find that out from the datasheet or the maker, and put it into the spec.",
            ),
        }
    }

    pub fn finish(mut self) -> Comparison {
        self.findings.sort_by_key(|finding| (finding.verdict, finding.topic));
        Comparison {
            fitted: self.fitted.spec.part.clone(),
            replacement: self.replacement.spec.part.clone(),
            verdict: self.findings.first().map_or(Verdict::CannotTell, |worst| worst.verdict),
            findings: self.findings,
            messages: self.messages,
        }
    }
}

/// `a`, `a and b`, or `a, b and c`.
pub(crate) fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    match &items[..] {
        [earlier @ .., last] if !earlier.is_empty() => format!("{} and {last}", earlier.join(", ")),
        _ => items.concat(),
    }
}
