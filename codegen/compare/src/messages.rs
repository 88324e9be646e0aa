//! Which messages of a content spec a swap would change.

use crate::{
    Board, ChangedMessage, Comparison, Topic,
    judge::{Judge, listed},
    topics,
};
use lcd_content_build::__private::{Content, SentMessage};
use lcd_spec::Module;
use std::sync::Arc;

impl Board {
    /// As [`compare`](Self::compare), for firmware with a content spec's messages; an error unless
    /// that spec lists the fitted module.
    pub fn compare_with(
        &self,
        replacement: &Arc<Module>,
        content: &Content,
    ) -> Result<Comparison, String> {
        let part = &self.fitted.spec.part;
        let (fitted, messages) = content.sent_to(&self.fitted, replacement).ok_or_else(|| {
            format!("the content spec was not made for {part}; add that module to its `displays`")
        })?;
        // The spec may choose another of the controller's ROMs.
        let board = Self { fitted, ..self.clone() };
        let mut judge = Judge::new(&board, replacement);
        topics::judge_all(&mut judge);
        judge.turn_to(Topic::Messages);
        judge_messages(&mut judge, messages);
        Ok(judge.finish())
    }
}

fn judge_messages(judge: &mut Judge, messages: Vec<SentMessage>) {
    let roms = judge.fitted.rom.as_ref().zip(judge.rom.as_ref());
    let instead = roms.map(|(old, new)| topics::shown_for(&old.charset, &new.charset));
    let (count, uses_rom) = (messages.len(), messages.iter().any(|it| !it.characters.is_empty()));
    let has_text_fields = messages.iter().any(|it| it.has_text_field);
    for SentMessage { message, language, text, characters, needs_slots, fits, .. } in messages {
        let changed = instead
            .iter()
            .flat_map(|instead| characters.iter().filter_map(|(c, code)| instead(*c, *code)));
        let mut effects: Vec<_> = changed.collect();
        effects.extend(
            (needs_slots && judge.loses_glyphs)
                .then(|| "its letters in glyph slots are lost".into()),
        );
        let detail = if fits { listed(effects) } else { "its box does not fit the panel".into() };
        if !detail.is_empty() {
            judge.messages.push(ChangedMessage { message, language, text, detail });
        }
    }
    if !judge.messages.is_empty() {
        let detail =
            format!("Of {count} texts in all languages, {} would change.", judge.messages.len());
        judge.needs(
            detail,
            "Add the replacement to the content spec's `displays`, and build the firmware for it.",
        );
    }
    if uses_rom && judge.messages.len() < count && judge.fitted != judge.replacement {
        judge.of(judge.replacement, "charset", instead.as_ref());
    }
    if has_text_fields && roms_differ(judge) {
        judge.cannot_tell(
            "Some messages have a field for text, which can hold any character.",
            "Find out what the firmware puts there.",
        );
    }
    judge.otherwise("No message would change.");
}

fn roms_differ(judge: &Judge) -> bool {
    judge.fitted.rom.as_ref().map(|rom| &rom.charset.codes)
        != judge.rom.as_ref().map(|rom| &rom.charset.codes)
}
