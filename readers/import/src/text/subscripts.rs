//! Some converters put a line's subscripts on a line of their own, below it.

use super::Line;

/// Puts them back, where there is one for each letter that can take one.
pub(super) fn raise(lines: impl Iterator<Item = Line>) -> Vec<Line> {
    let mut kept: Vec<Line> = Vec::new();
    for line in lines {
        match kept.last_mut().and_then(|above| Some((joined(&above.text, &line.text)?, above))) {
            Some((text, above)) => above.text = text,
            None => kept.push(line),
        }
    }
    kept
}

fn joined(above: &str, below: &str) -> Option<String> {
    let only_subscripts = pattern!(r"^(?: *(?:SS|DD|CC|EE|LCD|LED|[IO][HL]|OP|ST|[IO])\b)+ *$");
    if !only_subscripts.is_match(below) || above.split_whitespace().count() < 3 {
        return None;
    }
    let stems: Vec<_> = pattern!(r"\b(?-i:[VTI])\b").find_iter(above).collect();
    let subscripts: Vec<_> = below.split_whitespace().collect();
    // One more V is the unit, at the end of the row.
    let units = usize::from(stems.last()?.as_str() == "V");
    if !(subscripts.len()..=subscripts.len() + units).contains(&stems.len()) {
        return None;
    }
    let mut text = above.to_owned();
    for (stem, subscript) in stems.iter().zip(subscripts).rev() {
        text.insert_str(stem.end(), subscript);
    }
    Some(text)
}
