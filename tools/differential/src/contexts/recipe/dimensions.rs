//! Declares an enum for each dimension, and a `Recipe` with a field for each.

/// `site: Site, 60 { Match, IfLet }` is a dimension that has a feature in 60% of the draws.
macro_rules! dimensions {
    ($(
        $(#[$doc:meta])*
        $field:ident: $name:ident, $percent:literal {
            $(#[$plain_doc:meta])* $plain:ident, $($(#[$feature_doc:meta])* $feature:ident),+ $(,)?
        }
    )*) => {
        $(
            $(#[$doc])*
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub enum $name {
                $(#[$plain_doc])* $plain,
                $($(#[$feature_doc])* $feature),+
            }
        )*

        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Recipe {
            $(pub $field: $name),*
        }

        impl Recipe {
            pub fn random(dice: &mut $crate::dice::Dice) -> Self {
                Self {$(
                    $field: if dice.percent($percent) {
                        dice.pick(&[$($name::$feature),+])
                    } else {
                        $name::$plain
                    }
                ),*}
            }

            /// Such as `Site::IfLet`.
            pub fn features(&self) -> Vec<&'static str> {
                let choices = [$(match self.$field {
                    $name::$plain => None,
                    $($name::$feature => {
                        Some(concat!(stringify!($name), "::", stringify!($feature)))
                    })+
                }),*];
                choices.into_iter().flatten().collect()
            }

            /// Makes the plain choice in the dimension of `feature`.
            pub fn without(mut self, feature: &str) -> Self {
                $(if feature.starts_with(concat!(stringify!($name), "::")) {
                    self.$field = $name::$plain;
                })*
                self
            }
        }
    };
}

pub(super) use dimensions;
