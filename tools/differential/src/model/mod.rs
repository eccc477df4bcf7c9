//! Types, values, patterns and tables as plain data.
//!
//! Every value is a number, its *head*, with parts beneath it. The head is the index of a variant,
//! the length of a sequence, or a scalar itself. So every constructor pattern, be it a variant, a
//! range or a slice, is an interval of heads, and the oracles need only one rule for all of them.

pub mod pattern;
pub mod table;
pub mod types;
pub mod value;
