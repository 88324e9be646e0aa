//! What a comparison says.

use serde::Serialize;
use std::fmt;

/// What no spec holds, and so what a drop-in still leaves to check.
pub const NOT_JUDGED: &str =
    "Specs do not say where the connector and the mounting holes lie, so compare the two drawings.";

/// How a difference bears on a swap, from the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// It can damage the module or the board.
    Harmful,
    /// The board or the firmware has to change.
    NeedsChange,
    /// A spec lacks a fact, or only assumes it.
    CannotTell,
    /// Nothing has to change.
    Fine,
}

impl Verdict {
    /// Every verdict, from the worst.
    const ALL: [Self; 4] = [Self::Harmful, Self::NeedsChange, Self::CannotTell, Self::Fine];
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Harmful => "Can do harm",
            Self::NeedsChange => "Needs a change",
            Self::CannotTell => "Cannot tell",
            Self::Fine => "Fine",
        })
    }
}

/// What a finding is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
#[allow(missing_docs)]
pub enum Topic {
    Part,
    Pins,
    Supply,
    Levels,
    Backlight,
    Contrast,
    Temperature,
    Panel,
    Outline,
    ViewArea,
    Bus,
    BusTiming,
    StartUp,
    Restart,
    Waits,
    Settings,
    Features,
    Rom,
    Messages,
}

impl fmt::Display for Topic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match self {
            Self::ViewArea => "view area".into(),
            Self::BusTiming => "bus timing".into(),
            Self::StartUp => "start-up".into(),
            Self::Rom => "ROM".into(),
            word => format!("{word:?}").to_lowercase(),
        })
    }
}

/// One thing that was judged.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Finding {
    /// What it is about.
    pub topic: Topic,
    /// How it bears on the swap.
    pub verdict: Verdict,
    /// What was found, in sentences.
    pub detail: String,
    /// What to change or to find out; `None` if it is fine.
    pub change: Option<String>,
}

/// A message of a content spec that would look different.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct ChangedMessage {
    /// Its name in the spec.
    pub message: String,
    /// The tag of the language.
    pub language: String,
    /// Its text in that language.
    pub text: String,
    /// What happens to it.
    pub detail: String,
}

/// The outcome for one replacement.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Comparison {
    /// The part number of the module that the product was made for.
    pub fitted: String,
    /// That of the module that is to take its place.
    pub replacement: String,
    /// The worst verdict of all. With [`Verdict::Fine`], the replacement is a drop-in.
    pub verdict: Verdict,
    /// From the worst.
    pub findings: Vec<Finding>,
    /// Empty without a content spec.
    pub messages: Vec<ChangedMessage>,
}

impl Comparison {
    /// The worst verdict on a topic; `None` if it does not apply.
    pub fn verdict_on(&self, topic: Topic) -> Option<Verdict> {
        self.findings.iter().find(|finding| finding.topic == topic).map(|finding| finding.verdict)
    }

    /// The topics whose worst verdict is this one.
    pub fn topics(&self, verdict: Verdict) -> Vec<Topic> {
        let mut topics: Vec<_> = self.findings.iter().map(|finding| finding.topic).collect();
        topics.retain(|topic| self.verdict_on(*topic) == Some(verdict));
        topics.sort();
        topics.dedup();
        topics
    }

    /// Each verdict but [`Verdict::Fine`], from the worst, with its topics between commas.
    pub fn open_topics(&self) -> [(Verdict, String); 3] {
        [Verdict::Harmful, Verdict::NeedsChange, Verdict::CannotTell].map(|verdict| {
            let topics: Vec<_> = self.topics(verdict).iter().map(Topic::to_string).collect();
            (verdict, topics.join(", "))
        })
    }

    /// A key that sorts the better replacements first. What is unknown counts as much as what must change.
    pub fn rank(&self) -> impl Ord + use<> {
        let [harmful, changes, unknown, _] = Verdict::ALL.map(|verdict| self.topics(verdict).len());
        (harmful, changes + unknown, changes)
    }
}
