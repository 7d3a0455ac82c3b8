//! A *pin* is a directive that settles what would otherwise be guessed. A note on a close guess offers the pins.

use rustc_hash::FxHashSet;

use crate::syntax::directive::{self, Directive};
use crate::syntax::{Problem, Span, chars};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spacing {
    Compact,
    Spaced,
    Ebnf,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Pins {
    pub notation: Option<Spacing>,
    /// The mark that means ε when it stands alone, or `none`.
    pub epsilon: Option<String>,
    /// The mark that ends a rule, or `none`.
    pub terminator: Option<String>,
    /// Whether each line of a rule without bars is an alternative.
    pub line_alternatives: Option<bool>,
    /// Whether a literal is its characters, rather than one token.
    pub over_characters: Option<bool>,
    pub start: Option<Span>,
    pub tokens: FxHashSet<String>,
    pub nonterminals: FxHashSet<String>,
}

/// A doubtful spelling, how it was read, and the directives that would settle it, each with a title.
#[derive(Debug)]
pub(crate) struct Note {
    pub span: Span,
    pub message: String,
    pub choices: Vec<(String, String)>,
}

impl Note {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into(), choices: Vec::new() }
    }

    pub fn choice(mut self, title: impl Into<String>, directive: impl Into<String>) -> Self {
        self.choices.push((title.into(), directive.into()));
        self
    }
}

impl Pins {
    pub fn new(directives: &[Directive], problems: &mut Vec<Problem>) -> Self {
        // The first directive of this name, if its argument is allowed. Where none is listed, any symbol is.
        let mut choice = |name: &str, allowed: &[&str]| {
            let found = directive::first(directives, name)?;
            let expected = match allowed {
                [] if found.argument.is_empty() => "a symbol".into(),
                [_, ..] if !allowed.contains(&&*found.argument) => format!("one of `{}`", allowed.join("`, `")),
                _ => return Some(found),
            };
            problems.push(Problem::syntax(found.span, format!("Expected {expected} after `@{name}`.")));
            None
        };
        let names = |name: &str| {
            let listed = directives.iter().filter(|directive| directive.name == name).flat_map(Directive::words);
            listed.map(|word| chars::canonical(word).into_owned()).collect()
        };
        Self {
            notation: choice("notation", &["compact", "spaced", "ebnf"]).map(|found| match &*found.argument {
                "compact" => Spacing::Compact,
                "spaced" => Spacing::Spaced,
                _ => Spacing::Ebnf,
            }),
            epsilon: choice("epsilon", &[]).map(|found| found.argument.clone()),
            terminator: choice("terminator", &[";", ".", ",", "none"]).map(|found| found.argument.clone()),
            line_alternatives: choice("lines", &["alternatives", "joined"]).map(|found| found.argument != "joined"),
            over_characters: choice("terminals", &["characters", "tokens"]).map(|found| found.argument == "characters"),
            start: choice("start", &[]).map(Directive::argument_span),
            tokens: names("token"),
            nonterminals: names("nonterminal"),
        }
    }
}
