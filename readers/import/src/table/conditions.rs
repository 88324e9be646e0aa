//! The column of test conditions, whose numbers must not be taken for figures.

use super::{End, Kind, Token};
use crate::text::Form;
use std::ops::Range;

/// How many tokens before `Min` the other heads may stand.
const MAX_HEADS: usize = 10;

/// Makes one condition of whatever stands in that column, wherever the columns are aligned.
pub(super) fn join(tokens: Vec<Token<'_>>) -> Vec<Token<'_>> {
    let mut joined: Vec<Token> = Vec::with_capacity(tokens.len());
    let (mut column, mut is_open) = (None, false);
    for mut token in tokens {
        if token.kind == Kind::Head(End::Min) {
            column = Column::before(&token, &joined[joined.len().saturating_sub(MAX_HEADS)..]);
        }
        let is_inside = column.as_ref().is_some_and(|column| column.holds(&token));
        let last =
            joined.last_mut().filter(|last| is_inside && is_open && last.shares_line(&token));
        is_open = is_inside;
        match last {
            Some(last) => {
                last.columns.end = token.columns.end;
                (last.kind, last.text) = (Kind::Condition, slice(&last.line.text, &last.columns));
            }
            None => {
                if is_inside && token.kind != Kind::Dash {
                    token.kind = Kind::Condition;
                }
                joined.push(token);
            }
        }
    }
    joined
}

struct Column {
    page: usize,
    /// Halfway to the heads on either side.
    span: Range<usize>,
    minima: usize,
}

impl Column {
    fn before(min: &Token, heads: &[Token]) -> Option<Self> {
        let head = |name: &regex_lite::Regex| heads.iter().rfind(|it| name.is_match(it.text));
        let (symbol, own) = (head(pattern!("^sym"))?, head(pattern!("^conditions?$"))?);
        let is_between =
            symbol.columns.end < own.columns.start && own.columns.end < min.columns.start;
        (is_between && min.line.form == Form::Aligned).then(|| Self {
            page: min.line.place.page,
            span: symbol.columns.end.midpoint(own.columns.start)
                ..own.columns.end.midpoint(min.columns.start),
            minima: min.columns.start,
        })
    }

    fn holds(&self, token: &Token) -> bool {
        let Range { start, end } = token.columns;
        (token.line.form, token.line.place.page) == (Form::Aligned, self.page)
            && self.span.start < start.midpoint(end)
            && start <= self.span.end
            && end < self.minima
            && !pattern!(r"^(?:sym|conditions?$|test$)").is_match(token.text)
    }
}

fn slice<'a>(text: &'a str, columns: &Range<usize>) -> &'a str {
    let offset = |column| text.char_indices().nth(column).map_or(text.len(), |(at, _)| at);
    &text[offset(columns.start)..offset(columns.end)]
}
