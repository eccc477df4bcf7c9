pub use shapes::outlines::words as outlines;
pub use shapes::sizes::*;
pub use shapes::{Shape, is_dot};
