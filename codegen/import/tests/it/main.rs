//! The importer on made-up datasheets, and on the vendors' own if they are at hand.

mod conversions;
mod corpus;
mod doubts;
mod figures;
mod mutations;
mod part_numbers;
mod pdf;
mod variations;
