//! Random types, tables and values, all from one seed.

mod atoms;
mod bindings;
mod cover;
mod generator;
pub mod limits;
mod place;
mod rewording;
mod tables;
mod types;
mod values;

pub use generator::Generator;
pub use tables::Theme;
