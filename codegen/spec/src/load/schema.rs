//! The JSON Schema of each kind of spec, and a view of it that follows references.

use super::{
    Kind,
    tree::{Node, Value},
};
use crate::model::{Charset, ControllerSpec, ModuleSpec, Vendor};
use schemars::generate::SchemaSettings;
use serde_json::Value as Json;
use std::sync::OnceLock;

/// The JSON Schema (draft 7) of one kind of spec, for editors.
pub fn json_schema(kind: Kind) -> &'static Json {
    static SCHEMAS: [OnceLock<Json>; 4] = [const { OnceLock::new() }; 4];
    SCHEMAS[kind as usize].get_or_init(|| {
        let generator = SchemaSettings::draft07().into_generator();
        let mut schema = match kind {
            Kind::Module => generator.into_root_schema_for::<ModuleSpec>(),
            Kind::Controller => generator.into_root_schema_for::<ControllerSpec>(),
            Kind::Charset => generator.into_root_schema_for::<Charset>(),
            Kind::Vendor => generator.into_root_schema_for::<Vendor>(),
        };
        // The model's defaults only let checking go on after an error; an editor must not offer them.
        let mut strip = schemars::transform::RecursiveTransform(|schema: &mut schemars::Schema| {
            schema.remove("default");
        });
        schemars::transform::Transform::transform(&mut strip, &mut schema);
        schema.to_value()
    })
}

#[derive(Clone, Copy)]
pub(super) struct Shape {
    root: &'static Json,
    pub json: &'static Json,
}

impl Shape {
    pub fn of(kind: Kind) -> Self {
        Self { root: json_schema(kind), json: json_schema(kind) }
    }

    /// Follows references, and takes the alternative that suits `node`.
    pub fn resolve(self, node: &Node) -> Self {
        if let Some(name) = self.json["$ref"].as_str().and_then(|path| path.rsplit('/').next()) {
            return self.with(&self.root["definitions"][name]).resolve(node);
        }
        let Some(choices) = self.json["anyOf"].as_array().or(self.json["allOf"].as_array()) else {
            return self;
        };
        let mut choices = choices.iter().map(|choice| self.with(choice).resolve(node));
        let first = choices.clone().next().unwrap_or(self);
        let wants_table = matches!(node.value, Value::Table(_));
        choices.find(|choice| wants_table && choice.takes("object")).unwrap_or(first)
    }

    fn with(self, json: &'static Json) -> Self {
        Self { json, ..self }
    }

    pub fn takes(self, type_name: &str) -> bool {
        let types = &self.json["type"];
        types == type_name
            || types.as_array().is_some_and(|list| list.iter().any(|name| name == type_name))
    }

    pub fn property(self, name: &str) -> Option<Self> {
        let open = Some(&self.json["additionalProperties"]).filter(|json| json.is_object());
        self.json["properties"].get(name).or(open).map(|json| self.with(json))
    }

    pub fn item(self) -> Self {
        self.with(&self.json["items"])
    }

    pub fn known_keys(self) -> impl Iterator<Item = &'static String> {
        self.json["properties"].as_object().into_iter().flat_map(|map| map.keys())
    }

    pub fn required(self) -> impl Iterator<Item = &'static str> {
        self.json["x-required"].as_array().into_iter().flatten().filter_map(Json::as_str)
    }

    pub fn choices(self) -> Vec<&'static str> {
        let variants = self.json["oneOf"].as_array().into_iter().flatten();
        variants.filter_map(|variant| variant["const"].as_str()).collect()
    }

    /// What the format cannot express, if an unknown key or choice here asks for that.
    pub fn beyond(self) -> Option<&'static str> {
        self.json["x-beyond"].as_str()
    }

    /// Whether `extends` replaces this table instead of merging into it.
    pub fn is_whole(self) -> bool {
        self.json["x-whole"] == true
    }
}
