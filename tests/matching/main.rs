//! What each pattern form matches and binds, in each mode of ownership.

#![deny(warnings)]
#![forbid(unsafe_code)]

mod assertions;
mod conjunction;
mod expr;
mod guards;
#[cfg(has_if_let_guards)]
mod if_let_guards;
mod irrefutable;
mod named;
mod negation;
mod ownership;
mod patterns;
mod pointers;
mod sets;
mod sites;
mod strategies;
mod take;
mod vectors;
mod views;
mod views_and_pointers;
