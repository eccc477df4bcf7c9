//! The manual. Start with [patterns], then [named_patterns] and [ownership].

// Only rustdoc reads this file. The pages are those of `docs/`, where a link is written
// `[text][errors.md#names]` and defined at the foot of its page as `errors.md#names`. The first
// definition of a label wins, so each page gets definitions for rustdoc in front. A link to another
// page that is written `[text](errors.md)` would be dead here.

/// Makes a module of each page. Brackets hold the headings that other pages link to.
macro_rules! manual {
    ($($module:ident $file:literal $([$($heading:literal),*])?;)*) => {
        manual! {
            concat!(
                $(
                    "[", $file, "]: crate::manual::", stringify!($module), "\n",
                    $($(
                        "[", $file, $heading, "]: crate::manual::", stringify!($module), $heading,
                        "\n",
                    )*)?
                )*
                // rustdoc copies no files, so a picture has to be inside its page.
                "[strategies.svg]: data:image/svg+xml;base64,",
                include_str!("../docs/strategies.svg.base64"),
                "\n\n",
            ) => $($module $file)*
        }
    };
    ($links:expr => $($module:ident $file:literal)*) => {$(
        // Without the links, a failing snippet is reported at its own line.
        #[cfg_attr(not(doctest), doc = $links)]
        #[doc = include_str!(concat!("../docs/", $file))]
        pub mod $module {}
    )*};
}

manual! {
    patterns "patterns.md"
        ["#where-they-work", "#taking-through-any-pointer", "#macros-of-your-own-with-these-names"];
    named_patterns "named-patterns.md";
    ownership "ownership.md" ["#what-a-guard-sees"];
    errors "errors.md" ["#names", "#limits"];
    tools "tools.md" ["#when-the-crate-has-another-name"];
    strategies "strategies.md" ["#heuristics"];
    performance "performance.md";
    differences "differences.md";
    architecture "architecture.md";
}
