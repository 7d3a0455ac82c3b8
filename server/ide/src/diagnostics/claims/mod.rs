//! `assertion-failed` and `assertion-undecided`: the tests that a file carries.
//!
//! A *claim* is a directive that says something about the file's language: [`words`] tests `@accept` and `@reject`,
//! [`comparisons`] tests `@equals` and `@subset-of`, and [`expectations`] tests `@expect`. They run in the slow tier,
//! on one budget for all the words and one for each other claim. [`check`] places what they found in the current text.

pub mod comparisons;
pub mod expectations;
pub mod words;

use std::collections::{HashMap, HashSet};

use sentential_engine::syntax::{Directive, Reading, Span};

use super::{Code, Collector, Finding};
use crate::reading::has_errors;

/// What stands against a claim, with the reason.
#[derive(Clone, Debug)]
enum Objection {
    Fails(String),
    Undecided(String),
}

use Objection::{Fails, Undecided};

impl Objection {
    /// With its reason made into a sentence about the claim.
    fn about(&self, claim: &str) -> Self {
        match self {
            Fails(why) => Fails(format!("`{claim}` fails: {why}.")),
            Undecided(why) => Undecided(format!("`{claim}` is undecided: {why}.")),
        }
    }
}

/// A claim that does not hold, or may not. It is found again by its text, so that it survives edits elsewhere.
#[derive(Clone, Debug)]
pub struct Unmet {
    name: String,
    argument: String,
    /// Within the argument.
    span: Span,
    objection: Objection,
}

impl Unmet {
    fn new(directive: &Directive, span: Span, objection: Objection) -> Self {
        Self { name: directive.name.clone(), argument: directive.argument.clone(), span, objection }
    }

    fn place(&self, directive: &Directive) -> Span {
        if self.span.start == self.span.end {
            return directive.span;
        }
        let from = directive.argument_span().start;
        Span::new(from + self.span.start, from + self.span.end)
    }
}

pub(super) fn check<'a>(reading: &Reading, unmet: impl Iterator<Item = &'a Unmet>, collector: &mut Collector) {
    let mut by_text: HashMap<(&str, &str), Vec<&Unmet>> = HashMap::new();
    for claim in unmet {
        by_text.entry((&claim.name, &claim.argument)).or_default().push(claim);
    }
    let (mut failed, mut undecided) = (Vec::new(), Vec::new());
    for directive in reading.directives() {
        for claim in by_text.get(&(&*directive.name, &*directive.argument)).into_iter().flatten() {
            match &claim.objection {
                Fails(message) => failed.push((claim.place(directive), message)),
                Undecided(message) => undecided.push((claim.place(directive), message)),
            }
        }
    }
    collector.add(Code::AssertionFailed, failed, Finding::new);
    collector.add(Code::AssertionUndecided, undecided, Finding::new);
}

/// The directives of these names.
pub fn named<'a>(reading: &'a Reading, names: &'a [&str]) -> impl Iterator<Item = &'a Directive> {
    reading.directives().iter().filter(|directive| names.contains(&&*directive.name))
}

/// Each distinct directive of these names. While rules are missing, a failure would say nothing of the real grammar.
fn to_test<'a>(reading: &'a Reading, names: &'a [&str]) -> Vec<&'a Directive> {
    if has_errors(reading) {
        return Vec::new();
    }
    let mut seen = HashSet::new();
    named(reading, names).filter(|directive| seen.insert((&directive.name, &directive.argument))).collect()
}
