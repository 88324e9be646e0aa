//! Pin-level simulator of Raystar and Winstar displays.
