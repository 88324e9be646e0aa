use super::{Page, connection};
use crate::{
    facts::figures::Provenance,
    site::{Link, Site},
    snippet::Home,
};
use lcd_spec::Module;

/// The page of a starting point or of a usual panel.
pub(super) fn page(site: &Site, link: &Link, module: &Module, home: Home) -> Page {
    let mut page = connection::page(site, link, module, &Provenance::of_module(module), home);
    page.template = "start.md";
    page.facts["spec"] = crate::site::least_spec(&link.name).into();
    page
}
