use super::{DotTables, font::Glyphs, image, message};
use crate::{
    content::Content,
    findings::Findings,
    layout::dots::{DotForm, Mark, Marks},
    spec::Message,
};
use lcd_content::__private::dot_step::*;

pub(super) fn pack(
    content: &Content,
    form: &DotForm,
    languages: &[usize],
    findings: &mut Findings,
) -> DotTables {
    let boxes = content.spec.messages.iter().enumerate().zip(&content.dots.boxes);
    let laid: Vec<_> = boxes
        .filter_map(|(message, dot_box)| {
            let dot_box = (*dot_box)?;
            let texts =
                languages.iter().map(|language| form.lines(message, *language, dot_box.width));
            Some((message.1, dot_box, texts.collect::<Vec<_>>()))
        })
        .collect();
    let (mut fonts, mut all_glyphs) = (Vec::new(), Vec::new());
    for (index, (font, setter)) in content.fonts.iter().zip(&form.setters).enumerate() {
        let own: Vec<_> = laid.iter().filter(|(_, dot_box, _)| dot_box.font == index).collect();
        let marks = own.iter().flat_map(|(.., texts)| texts).flatten().flatten();
        let used =
            marks.filter_map(
                |(_, mark)| if let Mark::Glyph(glyph, _) = mark { Some(glyph) } else { None },
            );
        let glyphs = Glyphs::new(used, setter);
        let table = (font.has_characters() || !own.is_empty()).then(|| {
            glyphs.table(setter, content.dots.lines[index]).unwrap_or_else(|| {
                let cause = format!("{} has more glyphs than its table can hold", font.title());
                findings.error(
                    "limit",
                    &font.node.key,
                    cause,
                    "give it fewer `characters` or `ranges`",
                );
                Vec::new()
            })
        });
        fonts.push(table);
        all_glyphs.push(glyphs);
    }
    let messages = laid.iter().map(|(spec, dot_box, texts)| {
        let texts = texts.iter().map(|lines| steps(spec, lines, &all_glyphs[dot_box.font]));
        message((dot_box.width, dot_box.height), texts)
    });
    let images =
        content.images.iter().map(|it| image(&it.pictures[&form.bits], form.bits)).collect();
    DotTables { bits: form.bits, fonts, messages: messages.collect(), images }
}

fn steps(message: &Message, lines: &[Marks], glyphs: &Glyphs) -> Vec<u8> {
    let mut steps = Vec::new();
    for (number, marks) in lines.iter().enumerate() {
        steps.extend((number > 0).then_some(LINE));
        let (mut pen, mut lowered) = (0, 0);
        for (x, mark) in marks {
            go(&mut steps, RIGHT, x - pen);
            let down = if let Mark::Glyph(_, down) = mark { *down } else { 0 };
            go(&mut steps, DOWN, down - std::mem::replace(&mut lowered, down));
            match mark {
                Mark::Glyph(glyph, _) => {
                    steps.extend(match glyphs.index(glyph).to_be_bytes() {
                        [0, low @ ..GLYPH] => vec![low],
                        [high, low] if high < WIDE_GLYPH - GLYPH => vec![GLYPH + high, low],
                        [high, low] => vec![WIDE_GLYPH, low, high],
                    });
                    pen = x + glyph.advance;
                }
                Mark::Field(field, width) => {
                    steps.extend([
                        FIELD,
                        message.argument(field),
                        field.format.width,
                        field.format.style,
                    ]);
                    steps.extend((*width as u16).to_le_bytes());
                    pen = x + width;
                }
            }
        }
        go(&mut steps, DOWN, -lowered);
    }
    steps
}

fn go(steps: &mut Vec<u8>, direction: u8, mut distance: i32) {
    while distance != 0 {
        let part = distance.clamp(i8::MIN.into(), i8::MAX.into());
        steps.extend([direction, part as u8]);
        distance -= part;
    }
}
