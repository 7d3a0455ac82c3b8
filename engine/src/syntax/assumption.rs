//! What an answer about a file takes for granted, where the model may differ from what the file's author meant.
//!
//! A reader has two ways to add one. A `reading` note is an assumption by itself, so its first sentence must say how the
//! text was read. One that deserves no diagnostic goes into the tree's `assumptions`.

use rustc_hash::FxHashSet;

use super::{Problem, ProblemKind, Reading, Span};

/// The kinds of [`Assumption`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AssumptionKind {
    /// Text with errors was left out.
    Unread,
    /// A name has no rule.
    Undefined,
    /// The text has two plausible readings, and one was taken.
    Guess,
    /// The text says something that the model cannot, such as a predicate or a terminal described in prose.
    Approximation,
}

/// One thing that must be so, for an answer about the model to be one about the file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assumption {
    /// Its kind.
    pub kind: AssumptionKind,
    /// The first place that calls for it.
    pub span: Span,
    /// A clause without a full stop, in which backticks mark code. Its wording may change.
    pub text: String,
}

impl Assumption {
    pub(crate) fn new(kind: AssumptionKind, span: Span, text: impl Into<String>) -> Self {
        Self { kind, span, text: text.into() }
    }

    fn of_note(note: &Problem) -> Self {
        let message = note.message.as_str();
        let is_outside_code = |&at: &usize| message[..at].matches('`').count().is_multiple_of(2);
        let end = message.match_indices(". ").map(|(at, _)| at).find(is_outside_code);
        let sentence = end.map_or(message.trim_end_matches('.'), |end| &message[..end]);
        // Away from its place, "this" would point at nothing.
        let mut clause = sentence.strip_prefix("This ").unwrap_or(sentence).to_string();
        if let Some(initial) = clause.get_mut(..1) {
            initial.make_ascii_lowercase();
        }
        Self::new(AssumptionKind::Guess, note.span, clause)
    }
}

impl Reading {
    /// What every answer about this file assumes. There is none if the model is the file, beyond doubt.
    ///
    /// ```
    /// use sentential_engine::syntax;
    ///
    /// assert!(syntax::read("S -> a S | ε", None).assumptions().is_empty());
    /// let assumptions = syntax::read("S -> a S | B", None).assumptions();
    /// assert_eq!(assumptions[0].text, "`B` has no rule, and is taken to derive nothing");
    /// ```
    pub fn assumptions(&self) -> Vec<Assumption> {
        let mut assumptions = Vec::new();
        if let Some(error) = self.problems().iter().find(|problem| problem.is_error()) {
            assumptions.push(Assumption::new(AssumptionKind::Unread, error.span, "the text with errors is left out"));
        }
        let notes = self.problems().iter().filter(|problem| problem.kind == ProblemKind::Reading);
        assumptions.extend(notes.map(Assumption::of_note));
        if let Reading::Grammar(file) = self {
            assumptions.extend(file.own_assumptions());
        }
        let mut seen = FxHashSet::default();
        assumptions.retain(|assumption| seen.insert(assumption.text.clone()));
        assumptions
    }
}

/// The first few names in backticks, and a count of the rest.
pub(crate) fn listed(names: &[impl AsRef<str>]) -> String {
    const SHOWN: usize = 6;
    let mut parts: Vec<String> = names.iter().take(SHOWN).map(|name| format!("`{}`", name.as_ref())).collect();
    if names.len() > SHOWN {
        parts.push(format!("{} more", names.len() - SHOWN));
    }
    match parts.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => parts.concat(),
    }
}
