//! What a match must do and what a compiler must say of it, worked out in the plainest way.
//!
//! Both oracles are themselves compared with rustc on every table that it can judge.

pub mod enumerate;
pub mod naive;
