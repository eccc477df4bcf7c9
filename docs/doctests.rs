//! Runs the snippets of the README and the manual as doctests.

#![cfg(doctest)]

#[doc = include_str!("../README.md")]
struct Readme;

#[doc = include_str!("patterns.md")]
struct Patterns;

#[doc = include_str!("ownership.md")]
struct Ownership;

#[doc = include_str!("errors.md")]
struct Errors;

#[doc = include_str!("strategies.md")]
struct Strategies;
