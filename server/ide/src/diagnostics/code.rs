//! The diagnostic codes. Outside programs rely on their names.

named_enum! {
    /// How much a diagnostic matters, the most first.
    pub enum Severity {
        /// The file is wrong.
        Error = "error",
        /// It is probably not what was meant.
        Warning = "warning",
        /// It is worth knowing.
        Information = "information",
        /// It is worth knowing if one asks.
        Hint = "hint",
    }
}

named_enum! {
    /// What a diagnostic is about.
    #[non_exhaustive]
    pub enum Code {
        /// Text that could not be read.
        Syntax = "syntax",
        /// The file passes a limit.
        TooLarge = "too-large",
        /// The file is something else.
        UnsupportedFormat = "unsupported-format",
        /// A directive claims something false.
        AssertionFailed = "assertion-failed",
        /// A nonterminal has no rule.
        UndefinedSymbol = "undefined-symbol",
        /// An alternative or a move is repeated.
        Duplicate = "duplicate",
        /// A nonterminal derives itself.
        Cycle = "cycle",
        /// The language has no word.
        EmptyLanguage = "empty-language",
        /// A nonterminal, state or move leads to no word.
        Unproductive = "unproductive",
        /// Nothing useful leads to a nonterminal, state or move.
        Unreachable = "unreachable",
        /// A word has two parse trees.
        Ambiguous = "ambiguous",
        /// A header disagrees with the body.
        HeaderMismatch = "header-mismatch",
        /// An LALR(1) parser cannot choose.
        LrConflict = "lr-conflict",
        /// An LL(1) parser cannot choose.
        Ll1Conflict = "ll1-conflict",
        /// The language is proved regular.
        Regular = "regular",
        /// A directive's claim is neither proved nor refuted.
        AssertionUndecided = "assertion-undecided",
        /// A rule has several symbols on its left.
        NotContextFree = "not-context-free",
        /// A doubtful spelling, and how it was read.
        Reading = "reading",
        /// A nonterminal derives ε.
        Nullable = "nullable",
        /// An automaton has a choice of moves.
        Nondeterministic = "nondeterministic",
        /// Two states accept the same words.
        EquivalentStates = "equivalent-states",
    }
}

impl Code {
    /// Its severity, unless the user sets another.
    pub fn default_severity(self) -> Severity {
        use Code::*;
        match self {
            Syntax | TooLarge | UnsupportedFormat | AssertionFailed => Severity::Error,
            UndefinedSymbol | Duplicate | Cycle | EmptyLanguage | Unproductive | Unreachable | Ambiguous
            | HeaderMismatch | LrConflict => Severity::Warning,
            Ll1Conflict | Regular | AssertionUndecided | NotContextFree | Reading => Severity::Information,
            Nullable | Nondeterministic | EquivalentStates => Severity::Hint,
        }
    }

    /// Whether editors should fade the text.
    pub fn marks_unnecessary(self) -> bool {
        matches!(self, Self::Unproductive | Self::Unreachable)
    }
}
