//! Diagnostics. Each kind has a file with its wording, its fix and its tests.

pub mod allow;
pub mod ambiguous;
pub mod assertions;
pub mod comparisons;
mod cycle;
pub mod expectations;
mod ll1;
mod lr;
mod nullable;
pub mod pushdown;
pub mod regular;
mod states;
pub mod twins;
mod undefined;
pub mod useless;

use sentential_engine::Transformation;
use sentential_engine::automaton::State;
use sentential_engine::grammar::{Nonterminal, Repair};
use sentential_engine::syntax::{Fix, ProblemKind, Reading, Span};

use super::actions::{self, Change};
use super::wording::Speller;
use super::{Code, Settings, Severity, SlowResults, slow};

/// After this many of one code, one more counts the rest.
const MAX_PER_CODE: usize = 100;
/// With more productions than this, a second thread saves more than it costs.
const LARGE_GRAMMAR: usize = 4000;
/// The most related places of one diagnostic.
const MAX_RELATED: usize = 10;

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    pub related: Vec<(Span, String)>,
    pub remedy: Remedy,
}

/// What could fix a diagnostic. It is cheap to keep, and becomes edits only at the cursor.
#[derive(Clone, Debug, Default)]
pub enum Remedy {
    #[default]
    None,
    Fixes(Vec<Fix>),
    Transform(Transformation),
    Define(Nonterminal),
    Repairs(Vec<Repair>),
    /// The states that are equivalent to this one.
    Merge(State),
}

impl Remedy {
    /// Each fix's title and change.
    pub fn changes(&self, reading: &Reading) -> Vec<(String, Change)> {
        match (self, reading) {
            (Remedy::Fixes(fixes), _) => {
                fixes.iter().map(|fix| (fix.title.clone(), Change::Edits(fix.edits.clone()))).collect()
            }
            (&Remedy::Transform(transformation), _) => {
                vec![(actions::title(reading, transformation).into(), Change::Transform(transformation))]
            }
            (&Remedy::Define(nonterminal), Reading::Grammar(file)) => undefined::fixes(file, nonterminal),
            (Remedy::Repairs(repairs), Reading::Grammar(file)) => repairs
                .iter()
                .map(|&repair| (ambiguous::repair_title(Speller(file), repair), Change::Repair(repair)))
                .collect(),
            (&Remedy::Merge(first), Reading::Automaton(file)) => twins::fix(file.automaton(), first)
                .map(|(title, group)| (title, Change::Merge(group)))
                .into_iter()
                .collect(),
            _ => Vec::new(),
        }
    }
}

/// A diagnostic that does not know its code and severity yet.
struct Finding {
    message: String,
    related: Vec<(Span, String)>,
    remedy: Remedy,
}

impl Finding {
    fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), related: Vec::new(), remedy: Remedy::None }
    }

    fn related(mut self, places: impl IntoIterator<Item = (Span, String)>) -> Self {
        self.related.extend(places.into_iter().take(MAX_RELATED - self.related.len()));
        self
    }

    fn remedy(self, remedy: Remedy) -> Self {
        Self { remedy, ..self }
    }
}

struct Report<'a> {
    settings: &'a Settings,
    allowed: &'a [(Code, Span)],
    diagnostics: Vec<Diagnostic>,
}

impl Report<'_> {
    /// Reports all the places of one code. Only those that will be shown are worded.
    fn add<T>(&mut self, code: Code, places: impl IntoIterator<Item = (Span, T)>, word: impl FnMut(T) -> Finding) {
        self.add_as(code, self.settings.severity(code, true), places, word);
    }

    fn add_as<T>(
        &mut self,
        code: Code,
        severity: Option<Severity>,
        places: impl IntoIterator<Item = (Span, T)>,
        mut word: impl FnMut(T) -> Finding,
    ) {
        let Some(severity) = severity else { return };
        let mut scopes: Vec<Span> = self.allowed.iter().filter(|entry| entry.0 == code).map(|entry| entry.1).collect();
        scopes.sort_unstable();
        scopes.dedup_by(|next, earlier| {
            let meets = next.start <= earlier.end;
            earlier.end = if meets { earlier.end.max(next.end) } else { earlier.end };
            meets
        });
        let is_allowed = |span: Span| {
            scopes
                .get(scopes.partition_point(|scope| scope.end < span.start))
                .is_some_and(|scope| scope.start <= span.start)
        };
        let mut places = places.into_iter().filter(|(span, _)| !is_allowed(*span));
        let mut push = |span, Finding { message, related, remedy }| {
            self.diagnostics.push(Diagnostic { code, severity, span, message, related, remedy });
        };
        for (span, subject) in places.by_ref().take(MAX_PER_CODE) {
            push(span, word(subject));
        }
        if let Some((span, _)) = places.next() {
            let rest = places.count() + 1;
            push(
                span,
                Finding::new(format!(
                    "{rest} more `{}` from here on: only the first {MAX_PER_CODE} are shown.",
                    code.name()
                )),
            );
        }
    }
}

/// The fast tier's diagnostics with those of the slow results, in the order of the text.
pub fn all(reading: &Reading, slow: &SlowResults, settings: &Settings) -> Vec<Diagnostic> {
    let mut report = Report { settings, allowed: &allow::scopes(reading), diagnostics: Vec::new() };
    reader_problems(reading, &mut report);
    allow::check(reading, &mut report);
    assertions::check(reading, &[&slow.word_tests, &slow.comparisons, &slow.expectations], &mut report);
    match reading {
        Reading::Grammar(file) => {
            let speller = Speller(file);
            let mut lookahead = Report { diagnostics: Vec::new(), ..report };
            // FIRST and FOLLOW are about half of the work, and share little with the rest.
            side_by_side(
                file.grammar().productions().len() > LARGE_GRAMMAR,
                || ll1::check(speller, &mut lookahead),
                || {
                    undefined::check(speller, &mut report);
                    useless::check(speller, &mut report);
                    cycle::check(speller, &mut report);
                    ambiguous::check(speller, &slow.witnesses, &mut report);
                    lr::check(speller, &slow.lr_conflicts, slow::lr_severity(file, settings), &mut report);
                    file.grammar().regularity();
                },
            );
            report.diagnostics.append(&mut lookahead.diagnostics);
            regular::check(speller, &mut report);
            nullable::check(speller, &mut report);
        }
        Reading::Automaton(file) => {
            states::check(file, &mut report);
            twins::check(file, &mut report);
        }
        Reading::Pushdown(file) => pushdown::check(file, &mut report),
        _ => {}
    }
    report.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    report.diagnostics
}

/// Does both, on two threads if that is worth it and a second can be had.
fn side_by_side(is_worth_it: bool, mut first: impl FnMut() + Send, second: impl FnOnce()) {
    let is_done = std::thread::scope(|scope| {
        let helper = is_worth_it.then(|| std::thread::Builder::new().spawn_scoped(scope, &mut first));
        second();
        matches!(helper, Some(Ok(_)))
    });
    if !is_done {
        first();
    }
}

/// Only the errors that kept part of the text out of the model.
pub fn reading_errors(reading: &Reading) -> Vec<Diagnostic> {
    let mut report = Report { settings: &Settings::default(), allowed: &[], diagnostics: Vec::new() };
    reader_problems(reading, &mut report);
    report.diagnostics.retain(|diagnostic| diagnostic.severity == Severity::Error);
    report.diagnostics
}

fn reader_problems(reading: &Reading, report: &mut Report) {
    let codes = [
        (ProblemKind::Syntax, Code::Syntax),
        (ProblemKind::TooLarge, Code::TooLarge),
        (ProblemKind::Unsupported, Code::UnsupportedFormat),
        (ProblemKind::Duplicate, Code::Duplicate),
        (ProblemKind::HeaderMismatch, Code::HeaderMismatch),
        (ProblemKind::NotContextFree, Code::NotContextFree),
        (ProblemKind::Reading, Code::Reading),
    ];
    for (kind, code) in codes {
        let problems = reading.problems().iter().filter(|problem| problem.kind == kind);
        report.add(code, problems.map(|problem| (problem.span, problem)), |problem| {
            Finding::new(&problem.message).related(problem.related.clone()).remedy(Remedy::Fixes(problem.fixes.clone()))
        });
    }
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{apply, diagnostics, found};

    #[test]
    fn a_duplicate_points_at_its_twin() {
        diagnostics(
            "duplicate",
            "S -> a | b\nS -> a",
            expect![[r#"
            2 «a» `S` already has the alternative `a`. It counts once.
              1 «a» first written here
        "#]],
        );
        apply(
            "Remove the repeated",
            "S -> a | b | ¦a # again\n",
            expect![[r#"
            S -> a | b # again
        "#]],
        );
        apply(
            "Remove the repeated",
            "S -> a | b\nS -> ¦a\nS -> c\n",
            expect![[r#"
            S -> a | b
            S -> c
        "#]],
        );
    }

    #[test]
    fn bad_input_gets_a_clear_message() {
        diagnostics(
            "syntax",
            "",
            expect![[r#"
            1 «» The file has no rules yet. Expected one such as `S -> a S b | ε`.
        "#]],
        );
        diagnostics(
            "syntax",
            "S -",
            expect![[r#"
            1 «S -» Expected `->` after `S`. If the line is a remark, start it with `#`; if it goes on with the rule above, indent it.
        "#]],
        );
        diagnostics(
            "syntax",
            "S -> 'a",
            expect![[r#"
            1 «'a» This quote is never closed. Expected another `'` before the end of the line.
        "#]],
        );
        diagnostics(
            "syntax",
            "(START) |- 0\n0 a",
            expect![[r#"
            2 «0 a» Expected a target state after the label, as in `q0 a q1`.
        "#]],
        );
    }

    #[test]
    fn after_a_hundred_the_rest_are_counted() {
        let text: String = (0..130).map(|n| format!("A{n} -> a A{} | ε\n", n + 1)).collect();
        let found = found("nullable", &text);
        assert_eq!(found.len(), 101);
        assert!(found[100].message.starts_with("30 more"));
    }
}
