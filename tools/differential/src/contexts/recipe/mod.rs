//! A generated program as plain data: one choice in each of a few dimensions.
//!
//! The first choice of a dimension is the plain one, and any other is a *feature*. A failure is
//! shrunk by taking features away, and those that it cannot do without name its kind.

mod choices;
mod dimensions;
mod draw;
mod fit;
mod ownership;

pub use choices::*;
pub use draw::draw;
pub use fit::Syntax;
pub use ownership::Access;
