//! Messages on a character display.

pub(crate) use super::letters::Shown;

use super::{
    letters::Letters,
    wrap::{Room, Run, wrap},
};
use crate::{
    findings::{Findings, Problem, count, listed},
    fonts::builtin::OwnLetters,
    spec::{CellPanel, Field, Language, Message, Spec, Text, Values, entries},
};
use lcd_spec_core::model::Charset;
use std::collections::{BTreeMap, BTreeSet};

/// What a field can show, besides a blank and its decimal sign.
const IN_FIELDS: &str = "0123456789-#?";

#[derive(Clone)]
pub(crate) enum Cell {
    Blank,
    Shown(Shown),
    /// As many cells as the field is wide.
    Field(Field),
}

/// Every message on one display.
pub(crate) struct CellForm {
    /// Its index among the spec's displays.
    pub display: usize,
    /// What fields and blanks take from the ROM.
    pub fixed: BTreeMap<char, u8>,
    pub messages: Vec<CellBox>,
}

#[derive(Default)]
pub(crate) struct CellBox {
    pub columns: usize,
    pub rows: usize,
    /// By language, all the cells row by row.
    pub texts: Vec<Vec<Cell>>,
}

impl CellBox {
    /// What the text in one language shows, apart from blanks and fields.
    pub fn shown(&self, language: usize) -> impl Iterator<Item = Shown> {
        let cells = self.texts.get(language).into_iter().flatten();
        cells.filter_map(|cell| if let Cell::Shown(shown) = cell { Some(*shown) } else { None })
    }
}

struct Setter<'a> {
    display: &'a str,
    panel: CellPanel,
    letters: Letters,
    fixed: BTreeMap<char, u8>,
    findings: &'a mut Findings,
}

pub(crate) fn lay_out(
    spec: &Spec,
    (display, panel, rom): (usize, CellPanel, &Charset),
    own: &OwnLetters,
    findings: &mut Findings,
) -> CellForm {
    let (name, letters) = (&spec.displays[display].name, Letters::new(rom, own));
    let mut setter = Setter { display: name, panel, letters, fixed: BTreeMap::new(), findings };
    let messages: Vec<_> =
        spec.messages.iter().map(|it| setter.message(it, &spec.languages)).collect();
    for (index, language) in spec.languages.iter().enumerate() {
        let mut too_many = BTreeSet::new();
        for (message, laid) in spec.messages.iter().zip(&messages) {
            let Some(text) = message.texts[index].text() else { continue };
            if let Some(problem) =
                setter.count_slots(laid.shown(index), &message.subject(text, language))
            {
                too_many.insert(&*message.name);
                setter.findings.on_display(name, &text.at, problem);
            }
        }
        for group in entries(&spec.root, "groups") {
            let members: Vec<_> =
                group.node.items().iter().filter_map(|member| member.text()).collect();
            let together =
                spec.messages.iter().zip(&messages).filter(|(it, _)| members.contains(&&*it.name));
            let subject = format!("the group `{}` in `{}`", group.name, language.tag);
            let problem =
                setter.count_slots(together.flat_map(|(_, laid)| laid.shown(index)), &subject);
            if let Some(problem) =
                problem.filter(|_| !members.iter().any(|member| too_many.contains(member)))
            {
                setter.findings.on_display(name, &group.node.key, problem);
            }
        }
    }
    CellForm { display, fixed: setter.fixed, messages }
}

impl Setter<'_> {
    fn message(&mut self, message: &Message, languages: &[Language]) -> CellBox {
        let (node, panel) = (&message.node, self.panel);
        let (columns, rows) =
            (node.number("columns").unwrap_or(panel.columns), node.number("rows").unwrap_or(1));
        for (key, wanted, most) in [("columns", columns, panel.columns), ("rows", rows, panel.rows)]
        {
            if wanted > most {
                let cause = format!(
                    "the box of `{}` has {wanted} {key}, but the panel has {most}",
                    message.name
                );
                self.findings.on_display(
                    self.display,
                    node.place(key),
                    ("fit", cause, format!("use at most {most}")),
                );
            }
        }
        let room = Room { width: columns, rows, unit: ("column", "columns") };
        let texts = message.texts.iter().zip(languages).map(|(given, language)| {
            let text = given.text().filter(|_| message.is_sound);
            text.map(|text| self.text(message, (text, language), &room)).unwrap_or_default()
        });
        CellBox { columns, rows, texts: texts.collect() }
    }

    fn text(
        &mut self,
        message: &Message,
        (text, language): (&Text, &Language),
        room: &Room,
    ) -> Vec<Cell> {
        let mut lacking = BTreeSet::new();
        let lines =
            wrap(text, language, if room.rows == 1 { usize::MAX } else { room.width }, |runs| {
                let cells: Vec<_> =
                    runs.iter().flat_map(|run| self.cells(run, &mut lacking)).collect();
                let width = |cell: &Cell| {
                    if let Cell::Field(it) = cell { it.format.width.into() } else { 1 }
                };
                let width = cells.iter().map(width).sum();
                (cells, width)
            });
        self.fix(" ".chars(), &mut lacking);
        let subject = message.subject(text, language);
        if !lacking.is_empty() {
            let cause = format!("{subject} cannot show {}", listed(lacking));
            let fix = "use another word, or give an image of 5x8 dots that `character`".into();
            self.findings.on_display(self.display, &text.at, ("character", cause, fix));
        }
        if let Some(problem) = room.refuse(&lines, text, &subject) {
            self.findings.on_display(self.display, &text.at, problem);
        }
        let mut cells = Vec::new();
        for line in lines {
            let spare = room.width.saturating_sub(line.width);
            let indent = message.align().indent(spare, line.is_leftward);
            cells.extend(
                [vec![Cell::Blank; indent], line.content, vec![Cell::Blank; spare - indent]]
                    .concat(),
            );
        }
        cells
    }

    fn cells(&mut self, run: &Run, lacking: &mut BTreeSet<char>) -> Vec<Cell> {
        let (words, is_leftward) = match run {
            Run::Words(words, is_leftward) => (words, *is_leftward),
            Run::Field(field) => {
                self.fix(IN_FIELDS.chars().chain(field.decimal_sign()), lacking);
                return vec![Cell::Field((*field).clone())];
            }
        };
        let mirrored = |c| "()[]<>{}".find(c).map_or(c, |at| b")(][><}{"[at].into());
        let seen: Vec<_> = if is_leftward {
            words.chars().rev().map(mirrored).collect()
        } else {
            words.chars().collect()
        };
        let cells = |c| match self.letters.cells(c) {
            Some(shown) => shown
                .into_iter()
                .map(|it| if let Shown::Rom(' ', _) = it { Cell::Blank } else { Cell::Shown(it) })
                .collect(),
            None => {
                lacking.insert(c);
                vec![Cell::Blank]
            }
        };
        seen.into_iter().flat_map(cells).collect()
    }

    /// Notes characters whose codes the runtime works out from ASCII and the code of the space.
    fn fix(&mut self, characters: impl Iterator<Item = char>, lacking: &mut BTreeSet<char>) {
        let offset = |c| match self.letters.in_rom(c)? {
            Shown::Rom(_, code) => Some((code, code.wrapping_sub(c as u8))),
            Shown::Slot(..) => None,
        };
        for c in characters {
            match offset(c).zip(offset(' ')) {
                Some(((code, own), (_, usual))) if own == usual => _ = self.fixed.insert(c, code),
                _ => _ = lacking.insert(c),
            }
        }
    }

    fn count_slots(&self, shown: impl Iterator<Item = Shown>, subject: &str) -> Option<Problem> {
        let key = |shown| if let Shown::Slot(key, _) = shown { Some(key) } else { None };
        let keys: BTreeSet<_> = shown.filter_map(key).collect();
        let letters: Vec<_> =
            keys.iter().map(|key| self.letters.character(*key).to_string()).collect();
        let (needed, slots) = (count(keys.len(), "glyph slot"), self.panel.slots);
        let cause =
            format!("{subject} needs {needed}, for {}, but there are {slots}", letters.join(" "));
        let fix = "use words with fewer letters that the ROM lacks, or a module whose ROM has them";
        (keys.len() > slots).then(|| ("slots", cause, fix.into()))
    }
}
