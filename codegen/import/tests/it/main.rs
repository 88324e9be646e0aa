//! The importer on made-up datasheets, and on the vendors' own if they are at hand.

mod corpus;
mod figures;
