//! The options `tree`, `backtrack` and `lazy`, and `explain!`, through the real macro.

#![deny(warnings)]
#![forbid(unsafe_code)]

mod blow_up;
mod explain;
#[cfg(has_if_let_guards)]
mod if_let_guards;
mod lazy;
mod matrices;
