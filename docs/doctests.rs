//! Runs the snippets of the README and the manual as doctests.

#![cfg(doctest)]

#[doc = include_str!("../README.md")]
struct Readme;

// Here and not in `deepmatch`, so that the snippets can use every feature.
#[path = "../runtime/src/manual.rs"]
mod manual;
