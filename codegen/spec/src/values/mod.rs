//! The small languages inside a spec's strings: quantities, levels, bit patterns and formulas.

/// Lets serde and the schema treat a `FromStr + Display` type as a string of the given format.
macro_rules! string_value {
    ($type:ty, $format:literal, $example:literal) => {
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                let text = match serde_json::Value::deserialize(from)? {
                    serde_json::Value::String(text) => text,
                    number => number.to_string(),
                };
                text.parse().map_err(serde::de::Error::custom)
            }
        }

        impl schemars::JsonSchema for $type {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                $format.into()
            }

            fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
                crate::values::string_schema($format, $example)
            }
        }
    };
}

mod bits;
mod fact;
mod formula;
mod level;
mod number;
mod quantity;
mod size;

pub use bits::Bits;
#[doc(hidden)]
pub use fact::{Arg, Fact, PanelFact};
pub use formula::{Expr, Formula, Operator};
pub use level::Level;
pub use quantity::{
    Angle, Current, Frequency, Length, Luminance, Ratio, Temperature, Time, Voltage,
};
pub use size::Size;

/// Formats that a bare TOML number may also fill.
pub(crate) fn takes_number(format: &str) -> bool {
    matches!(format, "formula" | "ratio")
}

fn string_schema(format: &str, example: &str) -> schemars::Schema {
    let types = match takes_number(format) {
        true => serde_json::json!(["string", "number"]),
        false => serde_json::json!("string"),
    };
    schemars::json_schema!({ "type": types, "x-value": format, "examples": [example] })
}

/// Says why `text` is not a value of the schema's `x-value` format.
pub(crate) fn fault(format: &str, text: &str) -> Option<String> {
    match format {
        "time" => text.parse::<Time>().err(),
        "voltage" => text.parse::<Voltage>().err(),
        "current" => text.parse::<Current>().err(),
        "length" => text.parse::<Length>().err(),
        "temperature" => text.parse::<Temperature>().err(),
        "frequency" => text.parse::<Frequency>().err(),
        "angle" => text.parse::<Angle>().err(),
        "luminance" => text.parse::<Luminance>().err(),
        "ratio" => text.parse::<Ratio>().err(),
        "level" => text.parse::<Level>().err(),
        "size" => text.parse::<Size>().err(),
        "bits" => text.parse::<Bits>().err(),
        "formula" => text.parse::<Formula>().err(),
        _ => None,
    }
}
