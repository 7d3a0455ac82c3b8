//! Enums whose variants users name in settings, directives, arguments or JSON.

/// Declares the enum with its list and its names, so that no variant can be missing from either.
macro_rules! named_enum {
    (
        $(#[$attribute:meta])*
        $visibility:vis enum $type:ident { $(#[doc = $description:literal] $variant:ident = $name:literal,)* }
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Deserialize, serde::Serialize)]
        $visibility enum $type {
            $(#[doc = $description] #[serde(rename = $name)] $variant,)*
        }

        impl $type {
            /// Every one, in the order in which they are listed to users.
            pub fn all() -> impl Iterator<Item = Self> + Clone {
                [$(Self::$variant,)*].into_iter()
            }

            /// What users and outside programs call it.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// The one of this name.
            pub fn named(name: &str) -> Option<Self> {
                Self::all().find(|one| one.name() == name)
            }

            /// One line that says what it is, without a full stop.
            #[allow(dead_code, reason = "a private enum may have no use for it")]
            pub fn description(self) -> &'static str {
                match self {
                    $(Self::$variant => $description.trim_start().trim_end_matches('.'),)*
                }
            }
        }
    };
}
