//! One file for each kind of page: it gathers the facts and drawings that its template lays out.

mod charset;
mod connection;
mod controller;
mod index;
mod module;
#[cfg(feature = "content")]
pub(crate) mod proof;
mod start;
mod vendors;

use crate::{
    drawings::{self, Drawing},
    facts::{figures::Provenance, labels, serial::Serial, traps},
    site::Site,
    snippet::Home,
};
use lcd_spec::{Controller, Loader, model::Erratum};
use serde_json::{Value, json};

pub(crate) struct Page {
    /// From the root of the site, without the ending; `None` for the index.
    pub path: Option<String>,
    pub title: String,
    pub template: &'static str,
    pub facts: Value,
    /// Each under the stem of its file.
    pub drawings: Vec<(String, Drawing)>,
}

pub(crate) fn all(site: &Site, proofs: Vec<Page>) -> Vec<Page> {
    let look_alikes = traps::find(site);
    let mut pages = vec![index::page(site, &look_alikes, &proofs)];
    pages.extend(proofs);
    let mut bundled = Loader::new();
    pages.extend(site.modules.iter().map(|(link, spec)| {
        let home = if site.is_catalogue() { Home::Modules } else { Home::of(&mut bundled, spec) };
        module::page(site, &look_alikes, link, spec, home)
    }));
    for (shelf, home) in [(&site.starts, Home::Start), (&site.panels, Home::Panels)] {
        pages.extend(shelf.iter().map(|(link, spec)| start::page(site, link, spec, home)));
    }
    pages.extend(site.controllers.iter().map(|(link, spec)| controller::page(site, link, spec)));
    pages.extend(site.charsets.iter().map(|(link, spec)| charset::page(site, link, spec)));
    pages.extend(vendors::page(site));
    pages
}

fn errata<'a>(errata: impl IntoIterator<Item = (&'a String, &'a Erratum)>) -> Vec<Value> {
    let entry = |(name, erratum): (&String, _)| {
        let title = labels::sentence(name);
        json!({ "title": title, "erratum": erratum })
    };
    errata.into_iter().map(entry).collect()
}

/// The figures of a serial bus. Its drawing is added to `drawings`.
fn serial_timing(
    chip: &Controller,
    serial: &Serial,
    drawings: &mut Vec<(String, Drawing)>,
) -> Value {
    let drawing = format!("frame-{}", serial.kind.key());
    drawings.push((drawing.clone(), drawings::frame(serial)));
    let figures = serial.figures(&Provenance::of_controller(chip));
    json!({ "bus": serial.kind.to_string(), "frame": drawing, "figures": figures })
}
