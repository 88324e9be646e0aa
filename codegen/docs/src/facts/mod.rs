//! What the pages say, worked out from the specs. The templates only lay it out.

pub(crate) mod checks;
pub(crate) mod circuit;
pub(crate) mod figures;
pub(crate) mod labels;
pub(crate) mod memory;
pub(crate) mod summary;
pub(crate) mod traps;
