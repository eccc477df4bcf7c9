//! What each pattern form matches and binds, in each mode of ownership.

#![deny(warnings)]
#![forbid(unsafe_code)]

mod expr;
mod guards;
#[cfg(has_if_let_guards)]
mod if_let_guards;
mod negation;
mod ownership;
mod patterns;
mod pointers;
mod sites;
mod vectors;
mod views;
