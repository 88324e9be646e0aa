//! Checks a content spec while compiling, and defines its messages, fonts and images for `lcd-content`.

use lcd_content_build::__private::check;
use lcd_emit::call;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

/// Defines the enum `Language` and the modules `messages`, `fonts`, `images` and `glyphs` of a spec.
///
/// The path counts from the folder of your `Cargo.toml`:
///
/// ```text
/// lcd_content_macros::content!("content.toml");
/// lcd_content_macros::content!("content.toml", languages = ["de"]);
/// ```
///
/// The second form puts only some languages into the firmware, and still checks all of them. Each
/// problem is a compile error or a warning with its line in the spec or in a `.po` file. The crate is
/// rebuilt when the spec or any of its files changes.
#[proc_macro]
pub fn content(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let Some(((path, span), languages)) = arguments(input.into()) else {
        let message =
            "give the path of a content spec in quotes, and optionally `languages = [\"de\"]`";
        return call::error(message, Span::call_site()).into();
    };
    let checked = check(&call::root().join(path));
    let mut items = call::watch(&checked.files);
    items.extend(call::problems(&checked.report, span));
    let languages: Vec<_> = languages.iter().map(String::as_str).collect();
    items.extend(checked.content.map(|content| match content.source(&languages) {
        Ok(source) => source.parse().expect("the emitter writes valid Rust for every checked spec"),
        Err(report) => call::problems(&report, span),
    }));
    items.into()
}

/// The path with its place, and the languages.
fn arguments(input: TokenStream) -> Option<((String, Span), Vec<String>)> {
    let parts = separated(input);
    let path = call::string(parts.first()?.iter().cloned().collect())?;
    let languages = match &parts[1..] {
        [] => Vec::new(),
        [option] => match &option[..] {
            [TokenTree::Ident(key), TokenTree::Punct(equals), TokenTree::Group(list)]
                if key == "languages"
                    && equals.as_char() == '='
                    && list.delimiter() == Delimiter::Bracket =>
            {
                let tag = |tag: Vec<_>| Some(call::string(tag.into_iter().collect())?.0);
                let tags: Option<Vec<_>> = separated(list.stream()).into_iter().map(tag).collect();
                tags.filter(|tags| !tags.is_empty())?
            }
            _ => return None,
        },
        _ => return None,
    };
    Some((path, languages))
}

/// The tokens between commas, of which one may end the list.
fn separated(input: TokenStream) -> Vec<Vec<TokenTree>> {
    let tokens: Vec<_> = input.into_iter().collect();
    let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(it) if it.as_char() == ',');
    let mut parts: Vec<_> = tokens.split(is_comma).map(<[_]>::to_vec).collect();
    parts.pop_if(|last| last.is_empty());
    parts
}
