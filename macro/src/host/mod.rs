//! What the macro learns of its surroundings. All of it may be wrong or missing, so none of it may
//! decide what a program does.

pub mod compiler;
pub mod hygiene;
mod manifest;
pub mod source;
