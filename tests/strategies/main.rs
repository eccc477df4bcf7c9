//! The options `tree`, `backtrack` and `lazy`, and `explain!`, through the real macro.

#![deny(warnings)]
#![forbid(unsafe_code)]

mod blow_up;
mod explain;
mod lazy;
mod matrices;
