//! The diagnostic codes. Outside programs rely on their names.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Information,
    Hint,
}

impl Severity {
    pub const ALL: [Self; 4] = [Self::Error, Self::Warning, Self::Information, Self::Hint];

    pub fn name(self) -> &'static str {
        ["error", "warning", "information", "hint"][self as usize]
    }
}

macro_rules! codes {
    ($($variant:ident $name:literal $severity:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code {
            $($variant,)*
        }

        impl Code {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            pub fn default_severity(self) -> Severity {
                match self {
                    $(Self::$variant => Severity::$severity,)*
                }
            }
        }
    };
}

codes! {
    Syntax "syntax" Error,
    TooLarge "too-large" Error,
    UnsupportedFormat "unsupported-format" Error,
    AssertionFailed "assertion-failed" Error,
    UndefinedSymbol "undefined-symbol" Warning,
    Duplicate "duplicate" Warning,
    Cycle "cycle" Warning,
    EmptyLanguage "empty-language" Warning,
    Unproductive "unproductive" Warning,
    Unreachable "unreachable" Warning,
    Ambiguous "ambiguous" Warning,
    HeaderMismatch "header-mismatch" Warning,
    LrConflict "lr-conflict" Warning,
    Ll1Conflict "ll1-conflict" Information,
    Regular "regular" Information,
    AssertionUndecided "assertion-undecided" Information,
    NotContextFree "not-context-free" Information,
    Reading "reading" Information,
    Nullable "nullable" Hint,
    Nondeterministic "nondeterministic" Hint,
    EquivalentStates "equivalent-states" Hint,
}

impl Code {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|code| code.name() == name)
    }

    /// Whether editors should fade the text.
    pub fn marks_unnecessary(self) -> bool {
        matches!(self, Self::Unproductive | Self::Unreachable)
    }
}
