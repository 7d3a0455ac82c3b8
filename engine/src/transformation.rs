//! The one table of transformations, which serves code actions and the command line alike.
//!
//! A new row makes the compiler point at each `match` that must say what the transformation does to a kind of model.

/// Declares the enum together with its list and its rows, so that no variant can be missing from either.
macro_rules! transformations {
    ($($(#[$doc:meta])* $variant:ident: $family:ident, $name:literal, $title:literal;)*) => {
        /// A construction that rewrites a file, chosen at run time. On a model, each is a method of its own.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Transformation {
            $($(#[$doc])* $variant,)*
        }

        impl Transformation {
            const ALL: &[Self] = &[$(Self::$variant),*];

            fn row(self) -> Row {
                match self {
                    $(Self::$variant => Row { family: Family::$family, name: $name, title: $title },)*
                }
            }
        }
    };
}

struct Row {
    family: Family,
    name: &'static str,
    title: &'static str,
}

/// What a transformation is for.
#[derive(Clone, Copy, PartialEq)]
enum Family {
    /// It makes a grammar of a grammar. Some also have a counterpart for automata.
    Rewriting,
    /// It writes a grammar for another tool.
    Export,
    /// It is for finite automata alone.
    Finite,
    /// It is for pushdown automata alone.
    Pushdown,
    /// It makes one kind of model of any other.
    Conversion,
}

transformations! {
    /// Removes unproductive symbols or states, and then unreachable ones.
    RemoveUseless: Rewriting, "remove-useless", "Remove useless symbols";
    /// Removes ε-productions. If ε is a word, the start symbol keeps one.
    RemoveEpsilon: Rewriting, "remove-epsilon", "Remove ε-productions";
    /// Removes productions `A → B`.
    RemoveUnit: Rewriting, "remove-unit", "Remove unit productions";
    /// Chomsky normal form.
    Cnf: Rewriting, "cnf", "Convert to Chomsky normal form";
    /// Greibach normal form.
    Gnf: Rewriting, "gnf", "Convert to Greibach normal form";
    /// Removes left recursion: direct, indirect, and behind nullable symbols.
    RemoveLeftRecursion: Rewriting, "remove-left-recursion", "Remove left recursion";
    /// Factors out the common prefixes of alternatives.
    LeftFactor: Rewriting, "left-factor", "Left-factor common prefixes";
    /// Turns each EBNF expression into a rule.
    ExpandEbnf: Rewriting, "expand-ebnf", "Expand EBNF into plain rules";
    /// Reverses every word.
    Reverse: Rewriting, "reverse", "Reverse every word (changes the language)";
    /// The Kleene star of the language.
    Star: Rewriting, "star", "Take the Kleene star (changes the language)";
    /// Applies the homomorphism of the file's `@map` directives.
    Map: Rewriting, "map", "Apply the homomorphism (changes the language)";
    /// The grammar in NLTK's notation.
    ToNltk: Export, "to-nltk", "Export for NLTK";
    /// The grammar as input for Bison.
    ToYacc: Export, "to-yacc", "Export for Bison";
    /// The grammar as input for ANTLR 4.
    ToAntlr: Export, "to-antlr", "Export for ANTLR 4";
    /// The subset construction.
    Determinize: Finite, "determinize", "Make deterministic (subset construction)";
    /// The smallest deterministic automaton, without a dead state.
    Minimize: Finite, "minimize", "Minimise";
    /// Gives every state a move on every letter.
    Complete: Finite, "complete", "Complete with a sink state";
    /// The other words over the alphabet.
    Complement: Finite, "complement", "Complement (changes the language)";
    /// A grammar of productions `A → aB` and `A → ε`, for a regular language.
    StronglyRightLinear: Conversion, "strongly-right-linear", "Convert to a strongly right-linear grammar";
    /// A grammar of productions `A → Ba` and `A → ε`, for a regular language.
    LeftLinear: Conversion, "left-linear", "Convert to a left-linear grammar";
    /// A finite automaton, for a regular language.
    ToAutomaton: Conversion, "to-automaton", "Convert to a finite automaton";
    /// A regular expression, for a regular language.
    ToRegex: Conversion, "to-regex", "Convert to a regular expression";
    /// A grammar, from an automaton or an expression.
    ToGrammar: Conversion, "to-grammar", "Convert to a grammar";
    /// A pushdown automaton, from a grammar.
    ToPda: Conversion, "to-pda", "Convert to a pushdown automaton";
    /// Makes a pushdown automaton accept by empty stack.
    ToEmptyStack: Pushdown, "to-empty-stack", "Accept by empty stack";
    /// Makes a pushdown automaton accept by final state.
    ToFinalState: Pushdown, "to-final-state", "Accept by final state";
}

/// A kind of model to which a transformation may not apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Grammar,
    FiniteAutomaton,
    PushdownAutomaton,
}

impl Kind {
    pub fn phrase(self) -> &'static str {
        match self {
            Kind::Grammar => "a grammar",
            Kind::FiniteAutomaton => "a finite automaton",
            Kind::PushdownAutomaton => "a pushdown automaton",
        }
    }
}

impl Transformation {
    /// Every transformation.
    pub fn all() -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied()
    }

    /// The transformation with this [`Self::name`].
    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|transformation| transformation.name() == name)
    }

    /// Its name on the command line and in code action kinds.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    /// Whether its result is a new file for another tool, which has none of this file's comments.
    pub fn is_export(self) -> bool {
        self.row().family == Family::Export
    }

    /// Its title in a menu.
    pub fn title(self) -> &'static str {
        self.row().title
    }

    /// What it is for, and how to get there from another kind of model.
    pub(crate) fn way_round(self) -> &'static str {
        match self.row().family {
            Family::Finite if self == Self::Complement => {
                "context-free languages are not closed under complement; for a regular one, apply `to-automaton` first"
            }
            Family::Finite => "it is for finite automata; for a regular language, apply `to-automaton` first",
            Family::Pushdown => "it is for pushdown automata; `to-pda` makes one of a grammar",
            Family::Rewriting | Family::Export | Family::Conversion => "it is for grammars; `to-grammar` makes one",
        }
    }
}
