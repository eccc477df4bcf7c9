//! One file for each kind of measurement.

mod by_mode;
pub mod check;
pub mod code;
pub mod cold;
pub mod futures;
pub mod growth;
pub mod instructions;
pub mod stack;
pub mod time;
