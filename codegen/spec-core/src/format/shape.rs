use super::tree::{Node, Value};

/// What a value may be.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Shape {
    pub form: Form,
    /// Whether `extends` replaces this table instead of merging into it.
    pub is_whole: bool,
    /// What the format cannot express, if an unknown key or choice here asks for that.
    pub beyond: Option<&'static str>,
}

#[derive(Clone, Copy)]
#[doc(hidden)]
pub enum Form {
    Flag,
    /// The least and the greatest.
    Integer(i64, i64),
    /// Of up to this many characters.
    Text(usize),
    /// Text in one of the small languages.
    Written(Language),
    Choice(fn() -> Vec<String>),
    /// Its items, and their number if that is fixed.
    List(&'static Shape, Option<usize>),
    /// A table whose keys the spec chooses.
    Map(&'static Shape),
    Table {
        keys: &'static [Key],
        required: &'static [&'static str],
    },
    /// A table, or a name that stands for one.
    NameOr(&'static Shape),
}

/// A kind of value that is written as text, such as a time.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Language {
    pub name: &'static str,
    pub example: &'static str,
    /// Says why a text is not such a value.
    pub fault: fn(&str) -> Option<String>,
}

impl Language {
    /// Whether a bare TOML number is such a value too.
    pub fn takes_number(self) -> bool {
        matches!(self.name, "formula" | "ratio")
    }
}

#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Key {
    pub name: &'static str,
    pub doc: &'static str,
    pub shape: Shape,
}

#[doc(hidden)]
impl Shape {
    pub const LONGEST_TEXT: usize = 2_000;
    pub const TEXT: Self = Self::new(Form::Text(Self::LONGEST_TEXT));

    pub const fn new(form: Form) -> Self {
        Self { form, is_whole: false, beyond: None }
    }

    /// Narrows a number.
    pub const fn within(self, least: Option<i64>, most: Option<i64>) -> Self {
        let Form::Integer(own_least, own_most) = self.form else {
            panic!("only a number has a range")
        };
        let least = if let Some(least) = least { least } else { own_least };
        Self::new(Form::Integer(least, if let Some(most) = most { most } else { own_most }))
    }

    /// Takes the alternative that suits `node`.
    pub fn resolve(self, node: &Node) -> Self {
        match (self.form, &node.value) {
            (Form::NameOr(table), Value::Table(_)) => *table,
            (Form::NameOr(_), _) => Self::TEXT,
            _ => self,
        }
    }

    pub fn keys(self) -> &'static [Key] {
        if let Form::Table { keys, .. } = self.form { keys } else { &[] }
    }

    pub fn known_keys(self) -> impl Iterator<Item = &'static str> {
        self.keys().iter().map(|key| key.name)
    }

    pub fn required(self) -> &'static [&'static str] {
        if let Form::Table { required, .. } = self.form { required } else { &[] }
    }

    pub fn property(self, name: &str) -> Option<Self> {
        match self.form {
            Form::Map(entry) => Some(*entry),
            _ => self.keys().iter().find(|key| key.name == name).map(|key| key.shape),
        }
    }

    pub fn item(self) -> Self {
        if let Form::List(item, _) = self.form { *item } else { self }
    }
}

/// How a spec spells a variant of an enum, given serde's name for the rule.
pub(crate) fn spelling(variant: &str, rule: &str) -> String {
    if rule == "UPPERCASE" {
        return variant.to_uppercase();
    }
    let mut spelt = String::new();
    for c in variant.chars() {
        if c.is_uppercase() && !spelt.is_empty() {
            spelt.push('-');
        }
        spelt.push(c.to_ascii_lowercase());
    }
    spelt
}
