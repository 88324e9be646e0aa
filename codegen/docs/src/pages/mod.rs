//! One file for each kind of page: it gathers the facts and drawings that its template lays out.

mod charset;
mod controller;
mod index;
mod module;
mod vendors;

use crate::{
    drawings::Drawing,
    facts::{labels, traps},
    site::Site,
};
use lcd_spec::model::Erratum;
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

pub(crate) fn all(site: &Site) -> Vec<Page> {
    let look_alikes = traps::find(site);
    let mut pages = vec![index::page(site, &look_alikes)];
    pages.extend(
        site.modules.iter().map(|(link, spec)| module::page(site, &look_alikes, link, spec)),
    );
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
