use super::{CellTables, message};
use crate::{
    content::Content,
    layout::cells::{Cell, CellForm, Shown},
    spec::Message,
};
use lcd_content::__private::cell_step::*;
use std::collections::BTreeSet;

pub(super) fn pack(content: &Content, form: &CellForm, languages: &[usize]) -> CellTables {
    let all = form
        .messages
        .iter()
        .flat_map(|laid| languages.iter().flat_map(|language| laid.shown(*language)));
    let (mut rom, mut letters) = (form.fixed.clone(), Vec::new());
    for shown in all.collect::<BTreeSet<_>>() {
        match shown {
            Shown::Rom(c, code) => _ = rom.insert(c, code),
            Shown::Slot(key, rows) => letters.extend(key.to_le_bytes().into_iter().chain(rows)),
        }
    }
    let blank = form.fixed.get(&' ').copied().unwrap_or(b' ');
    let messages = content.spec.messages.iter().zip(&form.messages).map(|(spec, laid)| {
        let texts = languages.iter().map(|language| steps(spec, &laid.texts[*language], blank));
        message((laid.columns, laid.rows), texts)
    });
    CellTables { display: form.display, rom, letters, messages: messages.collect() }
}

fn steps(message: &Message, cells: &[Cell], blank: u8) -> Vec<u8> {
    let is_blank = |cell: &Cell| matches!(cell, Cell::Blank);
    let code = |code| if (CODE..=LAST).contains(&code) { vec![CODE, code] } else { vec![code] };
    let used = &cells[..cells.iter().rposition(|cell| !is_blank(cell)).map_or(0, |last| last + 1)];
    let runs =
        used.chunk_by(|a, b| is_blank(a) && is_blank(b)).flat_map(|run| run.chunks(u8::MAX.into()));
    let step = |run: &[Cell]| match &run[0] {
        Cell::Blank if run.len() > 1 => vec![BLANKS, run.len() as u8],
        Cell::Blank => code(blank),
        Cell::Shown(Shown::Rom(_, own)) => code(*own),
        Cell::Shown(Shown::Slot(key, _)) => match key.to_be_bytes() {
            [high, low] if high <= LAST - LETTER => vec![LETTER + high, low],
            [high, low] => vec![WIDE_LETTER, low, high],
        },
        Cell::Field(field) => {
            vec![FIELD, message.argument(field), field.format.width, field.format.style]
        }
    };
    runs.flat_map(step).collect()
}
