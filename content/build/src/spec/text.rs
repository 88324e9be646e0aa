//! The text of a message, and the fields in it.

use crate::findings::{Problem, listed};
use lcd_content::__private::Format;
use lcd_spec_core::{names, toolkit::Span};
use std::{fmt, ops::Range};
use unicode_normalization::UnicodeNormalization;

const LONGEST: usize = 2_000;
const MOST_FIELDS: usize = 32;
const FIELD_FORMS: &str = "write `{name:3}` for a whole number of three characters, `{name:5.1}` for one \
    with a decimal, `{name:02}` for leading zeros, `{name:8s}` for text, or `{{` for a brace";

pub(crate) struct Text {
    /// As its file has it.
    pub written: String,
    pub at: Span,
    /// Composed, with a digit in place of each field for a number and a letter for each for text.
    /// Lines then break and turn around a field as they would around its value.
    pub plain: String,
    /// Each with its offset in `plain`.
    pub fields: Vec<(usize, Field)>,
}

#[derive(Clone)]
pub(crate) struct Field {
    pub name: String,
    pub format: Format,
    pub is_text: bool,
}

impl Text {
    pub fn parse(written: &str, at: &Span) -> Result<Self, Problem> {
        let is_stray = |c: &char| c.is_control() && *c != '\n' || "\u{2028}\u{2029}".contains(*c);
        let lines = written.replace("\r\n", "\n");
        if written.chars().count() > LONGEST {
            let cause = format!("the text is longer than {LONGEST} characters");
            return Err(("limit", cause, "split it into several messages".into()));
        } else if let Some(c) = lines.chars().find(is_stray) {
            let cause = format!("the text holds the control character {}", listed([c]));
            let fix = "remove it; for a sign of your own, give an image of 5x8 dots a `character`";
            return Err(("character", cause, fix.into()));
        }
        let (mut plain, mut fields) = (String::new(), Vec::<(usize, Field)>::new());
        // A string of several lines in TOML usually ends in a line break.
        let mut rest = lines.strip_suffix('\n').unwrap_or(&lines);
        while let Some(brace) = rest.find(['{', '}']) {
            plain.extend(rest[..brace].nfc());
            rest = &rest[brace..];
            if rest.starts_with("{{") || rest.starts_with("}}") {
                plain.push_str(&rest[..1]);
                rest = &rest[2..];
                continue;
            }
            let refuse = |cause: String| ("field", cause, FIELD_FORMS.to_owned());
            let (inside, later) = (rest.strip_prefix('{').and_then(|rest| rest.split_once('}')))
                .ok_or_else(|| {
                    refuse(format!("the text has a `{}` without its partner", &rest[..1]))
                })?;
            let field = Field::parse(inside).map_err(|cause| {
                refuse(format!("the field `{{{}}}` {cause}", inside.escape_debug()))
            })?;
            if fields.iter().any(|(_, other)| other.name == field.name && !other.is_like(&field)) {
                let cause = format!("the field `{}` stands twice, in different forms", field.name);
                return Err(("field", cause, "rename one of them".into()));
            } else if fields.len() == MOST_FIELDS {
                let cause = format!("the text has more than {MOST_FIELDS} fields");
                return Err(("limit", cause, "split it into several messages".into()));
            }
            plain.push(if field.is_text { 'a' } else { '0' });
            fields.push((plain.len() - 1, field));
            rest = later;
        }
        plain.extend(rest.nfc());
        Ok(Self { written: written.into(), at: at.clone(), plain, fields })
    }

    /// A part of `plain` with its fields in it again, on one line.
    pub fn as_written(&self, part: Range<usize>) -> String {
        let written =
            |(at, c): (usize, char)| match self.fields.iter().find(|it| it.0 == part.start + at) {
                Some((_, field)) => field.to_string(),
                None if c == '\n' => "\\n".into(),
                None => c.into(),
            };
        self.plain[part.clone()].char_indices().map(written).collect()
    }

    /// Each field once, in the order in which they first stand.
    pub fn distinct_fields(&self) -> Vec<&Field> {
        let mut distinct = Vec::<&Field>::new();
        for (_, field) in &self.fields {
            if distinct.iter().all(|known| known.name != field.name) {
                distinct.push(field);
            }
        }
        distinct
    }
}

impl Field {
    fn parse(inside: &str) -> Result<Self, &'static str> {
        let (name, form) = inside.split_once(':').ok_or("has no width")?;
        if !names::is_rust_name(name) {
            return Err("needs a name in small letters that is no keyword of Rust");
        }
        let (form, is_text) = form.strip_suffix('s').map_or((form, false), |form| (form, true));
        let (width, decimals) =
            form.split_once(['.', ',']).filter(|_| !is_text).unwrap_or((form, "0"));
        let number = |digits: &str| {
            let number = digits.parse::<u8>().ok().filter(|_| !digits.starts_with('+'));
            number.ok_or("has a form that is not known")
        };
        let zeros = if width.starts_with('0') { Format::ZEROS } else { 0 };
        let comma = if form.contains(',') { Format::COMMA } else { 0 };
        let (width, decimals) = (number(width)?, number(decimals)?);
        if width == 0 {
            Err("has no width")
        } else if is_text && zeros != 0 {
            Err("has a form that is not known")
        } else if !is_text && usize::from(width) > Format::WIDEST_NUMBER {
            Err("is wider than the 12 characters of the widest number")
        } else if decimals > 0 && decimals > width.saturating_sub(2) {
            Err("has no room for a digit and the point before its decimals")
        } else {
            let format = Format { width, style: decimals | zeros | comma };
            Ok(Self { name: name.into(), format, is_text })
        }
    }

    /// Whether the two differ in nothing but the decimal sign.
    pub fn is_like(&self, other: &Self) -> bool {
        let form = |it: &Self| (it.format.width, it.format.style & !Format::COMMA, it.is_text);
        self.name == other.name && form(self) == form(other)
    }

    pub fn decimals(&self) -> u8 {
        self.format.style & Format::DECIMALS
    }

    /// The point or the comma, if it has decimals.
    pub fn decimal_sign(&self) -> Option<char> {
        (self.decimals() > 0).then_some(if self.format.style & Format::COMMA == 0 {
            '.'
        } else {
            ','
        })
    }

    /// What a proof shows in it.
    pub fn sample(&self) -> String {
        let width = usize::from(self.format.width);
        let point =
            self.decimal_sign().map(|sign| (width - 1 - usize::from(self.decimals()), sign));
        (0..width)
            .map(|at| point.filter(|point| point.0 == at).map_or('8', |point| point.1))
            .collect()
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let zero = if self.format.style & Format::ZEROS == 0 { "" } else { "0" };
        write!(f, "{{{}:{zero}{}", self.name, self.format.width)?;
        match self.decimal_sign() {
            Some(sign) => write!(f, "{sign}{}}}", self.decimals()),
            None => f.write_str(if self.is_text { "s}" } else { "}" }),
        }
    }
}
