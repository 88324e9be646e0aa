//! Every key of a content spec. The checks of form and the schema both come from here.

use lcd_spec_core::toolkit::{Form, Key, Shape};

const FLAG: Shape = Shape::new(Form::Flag);
const TEXT: Shape = Shape::TEXT;
const TEXTS: Shape = Shape::new(Form::List(&TEXT, None));

const fn whole(least: i64, most: i64) -> Shape {
    Shape::new(Form::Integer(least, most))
}

macro_rules! choice {
    ($($word:literal),*) => { Shape::new(Form::Choice(|| vec![$($word.into()),*])) };
}

macro_rules! table {
    ([$($required:literal),*] $(#[doc = $doc:literal] $name:ident: $shape:expr,)*) => {
        Shape::new(Form::Table {
            keys: &[$(Key { name: stringify!($name), doc: $doc, shape: $shape }),*],
            required: &[$($required),*],
        })
    };
}

/// The whole spec. A message also has a key for each language.
pub const SPEC: Shape = table! {
    ["format", "displays"]
    /// The version of the spec format: 1.
    format: whole(1, 1),
    /// Every module that the product may ship with, as names from `lcdgen list` or as spec files.
    displays: TEXTS,
    /// The tags of the languages, such as `en` or `pt-BR`. The first is the source.
    languages: TEXTS,
    /// The path of each language's `.po` file, with `{language}` in it.
    translations: TEXT,
    /// How many glyph slots firmware defines itself, which messages then cannot count on.
    own_slots: whole(0, 8),
    /// Whether graphic displays are used turned by a quarter, so that width and height swap.
    turned: FLAG,
    /// The messages, by name.
    messages: Shape::new(Form::Map(&MESSAGE)),
    /// Lists of the messages that are on a character display together, and so share its glyph slots.
    groups: Shape::new(Form::Map(&TEXTS)),
    /// The fonts, by name.
    fonts: Shape::new(Form::Map(&FONT)),
    /// The images, by name.
    images: Shape::new(Form::Map(&IMAGE)),
};

/// No key has fewer than four letters, so none can be taken for a language.
pub(super) const MESSAGE: Shape = table! {
    []
    /// The text for each language that has none of its own. It is not translated.
    text: TEXT,
    /// The width of the box in cells. The default is the panel's.
    columns: whole(1, 254),
    /// The lines of the box. The default is 1, or as many as `height` holds.
    rows: whole(1, 254),
    /// The font on graphic displays. The default is the built-in one, six dots to a column.
    font: TEXT,
    /// The width of the box in dots. The default is that of the narrowest graphic display.
    width: whole(1, 4096),
    /// The height of the box in dots. The default is that of its lines.
    height: whole(1, 4096),
    /// Where each line lies in the box. `start`, the default, and `end` follow the text's direction.
    align: choice!("start", "centre", "center", "end", "left", "right"),
    /// The `msgctxt`, which tells apart two messages that have the same source text.
    context: TEXT,
    /// A remark for translators.
    note: TEXT,
};

const FONT: Shape = table! {
    []
    /// A BDF, TrueType or OpenType file.
    file: TEXT,
    /// Whether this is the project's own font of 5x8 dots, in place of a file.
    builtin: FLAG,
    /// The dots of an em. A bitmap font has its own size, and can be a whole number of times that.
    size: whole(1, 200),
    /// Which font of a collection, from 0.
    index: whole(0, 255),
    /// Other fonts of this spec, to try in turn for a character that this one lacks.
    fallbacks: TEXTS,
    /// The characters that are kept for text that is known only at run time.
    characters: Shape::new(Form::Text(100_000)),
    /// More of those, each as a first and a last, such as `A-Z`. What the font lacks is left out.
    ranges: TEXTS,
    /// The height of a line in dots. The default is the font's own, or more if a glyph needs it.
    line_height: whole(1, 255),
    /// Whether it also becomes a font for the character mode, whose glyphs have 5x8 dots.
    cells: FLAG,
};

const IMAGE: Shape = table! {
    ["file"]
    /// A PNG file.
    file: TEXT,
    /// Scales it to be at most this wide, in dots.
    width: whole(1, 4096),
    /// Scales it to be at most this high, in dots.
    height: whole(1, 4096),
    /// Which parts become dots that are on. The default is those that stand out from the background.
    ink: choice!("dark", "light"),
    /// With one bit, a dot is on from this percentage of ink.
    threshold: whole(1, 100),
    /// Whether shades become patterns of dots.
    dither: FLAG,
    /// For an image of 5x8 dots, the character that it shows in cells and in the built-in font.
    character: TEXT,
};
