use crate::output::{self, Outcome};
use lcd_spec::toolkit::{Form, Shape};
use serde_json::{Map, Value, json};
use std::process::ExitCode;

/// Print the JSON Schema with which editors complete and check specs
#[derive(clap::Args)]
#[command(after_help = "Example:
  lcdgen schema > module.schema.json

Then begin a spec with the line `#:schema ./module.schema.json`.")]
pub struct Args {
    /// The kind of spec
    #[arg(default_value = "module")]
    kind: Kind,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    Module,
    Controller,
    Charset,
    Vendor,
    Content,
}

impl Args {
    pub fn run(self) -> Outcome {
        let of = lcd_spec::json_schema;
        let content = content();
        output::print_json(match self.kind {
            Kind::Module => of(lcd_spec::Kind::Module),
            Kind::Controller => of(lcd_spec::Kind::Controller),
            Kind::Charset => of(lcd_spec::Kind::Charset),
            Kind::Vendor => of(lcd_spec::Kind::Vendor),
            Kind::Content => &content,
        })?;
        Ok(ExitCode::SUCCESS)
    }
}

fn content() -> Value {
    let mut schema = schema_of(lcd_content_build::__private::SPEC);
    schema["$schema"] = "http://json-schema.org/draft-07/schema#".into();
    schema["title"] = "Content".into();
    let text = json!({ "type": "string", "description": "The text in this language." });
    schema["properties"]["messages"]["additionalProperties"]["patternProperties"] =
        json!({ "^[a-z]{2,3}([-_@][A-Za-z0-9]{1,8})*$": text });
    schema
}

fn schema_of(shape: Shape) -> Value {
    match shape.form {
        Form::Flag => json!({ "type": "boolean" }),
        Form::Integer(least, most) => {
            json!({ "type": "integer", "minimum": least, "maximum": most })
        }
        Form::Choice(words) => json!({ "enum": words() }),
        Form::List(item, _) => json!({ "type": "array", "items": schema_of(*item) }),
        Form::Map(entry) => json!({ "type": "object", "additionalProperties": schema_of(*entry) }),
        Form::Table { keys, required } => {
            let mut properties = Map::new();
            for key in keys {
                let mut schema = schema_of(key.shape);
                schema["description"] = key.doc.trim().into();
                properties.insert(key.name.into(), schema);
            }
            json!({ "type": "object", "properties": properties, "required": required, "additionalProperties": false })
        }
        Form::Text(_) | Form::Written(_) | Form::NameOr(_) => json!({ "type": "string" }),
    }
}
