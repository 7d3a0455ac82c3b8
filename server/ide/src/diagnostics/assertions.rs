//! `assertion-failed` and `assertion-undecided`: the tests that a file carries. `@accept` and `@reject` are tested here.

use std::collections::HashMap;

use sentential_engine::Budget;
use sentential_engine::syntax::{Directive, Reading, Span};

use super::{Code, Finding, Report, Speller};
use crate::derivations;
use crate::has_errors;
use crate::membership::{self, Answer};
use crate::wording::sequence;

const MAX_DERIVATION: usize = 12;

/// A directive that does not hold, or may not. It is found again by its text, so that it survives edits elsewhere.
#[derive(Clone, Debug)]
pub struct Objection {
    name: String,
    argument: String,
    /// Within the argument.
    span: Span,
    failed: bool,
    message: String,
}

/// A claim that holds has no verdict to report: whether it is disproved, and why.
pub(super) type Outcome = Option<(bool, String)>;

pub(super) fn objection(directive: &Directive, span: Span, (failed, message): (bool, String)) -> Objection {
    Objection { name: directive.name.clone(), argument: directive.argument.clone(), span, failed, message }
}

pub(super) fn check(reading: &Reading, objections: &[&[Objection]], report: &mut Report) {
    let mut by_text: HashMap<(&str, &str), Vec<&Objection>> = HashMap::new();
    for found in objections.iter().copied().flatten() {
        by_text.entry((&found.name, &found.argument)).or_default().push(found);
    }
    for (code, failed) in [(Code::AssertionFailed, true), (Code::AssertionUndecided, false)] {
        let places = reading.directives().iter().flat_map(|directive| {
            let own = by_text.get(&(&*directive.name, &*directive.argument)).into_iter().flatten();
            let from = directive.argument_span().start;
            let place = move |span: Span| {
                if span.start == span.end { directive.span } else { Span::new(from + span.start, from + span.end) }
            };
            own.filter(|found| found.failed == failed).map(move |found| (place(found.span), found))
        });
        report.add(code, places, |found| Finding::new(&found.message));
    }
}

/// Each distinct directive of these names. While rules are missing, a failure would say nothing of the real grammar.
pub(super) fn claims<'a>(reading: &'a Reading, names: &'a [&str]) -> impl Iterator<Item = &'a Directive> {
    let is_whole = !has_errors(reading);
    let mut seen = std::collections::HashSet::new();
    reading.directives().iter().filter(move |directive| {
        is_whole && names.contains(&&*directive.name) && seen.insert((&directive.name, &directive.argument))
    })
}

pub fn test_words(reading: &Reading, budget: &Budget) -> Vec<Objection> {
    let test = |directive: &Directive| {
        let (typed, accept) = (&directive.argument, directive.name == "accept");
        let (whole, word) = (Span::new(0, typed.len()), if typed.is_empty() { "ε" } else { typed });
        let accepted = |steps: Vec<String>| {
            (true, format!("`{word}` should be rejected, but is accepted: `{}`.", sequence(steps.iter(), " ⇒ ")))
        };
        let (span, outcome) = match (membership::test(reading, typed, budget), reading) {
            (Answer::Undecided, _) => {
                (whole, (false, format!("Whether `{word}` is a word could not be decided within the budget.")))
            }
            (Answer::Rejected(span, why), _) if accept => (span, (true, format!("`{word}` is not accepted: {why}."))),
            (Answer::Reached(steps), _) if !accept => (whole, accepted(steps)),
            (Answer::Parsed(trees), Reading::Grammar(file)) if !accept => (
                whole,
                accepted(derivations::forms(Speller(file), &derivations::leftmost(&trees[0]), true, MAX_DERIVATION)),
            ),
            _ => return None,
        };
        Some(objection(directive, span, outcome))
    };
    claims(reading, &["accept", "reject"]).filter_map(test).collect()
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{diagnostics, none};

    #[test]
    fn a_failed_accept_points_at_the_terminal() {
        let text = "# @accept a + + a\n# @accept a+\n# @accept a + b\n# @accept (a+a)\n# @accept\nE -> E + T | T\nT -> a | ( E )";
        diagnostics(
            "assertion-failed",
            text,
            expect![[r#"
            1 «+» `a + + a` is not accepted: parsing stops at `+` (terminal 3); expected `a`, `(`.
            2 «+» `a+` is not accepted: the word ends too soon; expected `a`, `(`.
            3 «b» `a + b` is not accepted: `b` is no terminal of this file.
            5 «@accept» `ε` is not accepted: the word ends too soon; expected `a`, `(`.
        "#]],
        );
    }

    #[test]
    fn a_failed_reject_shows_the_derivation() {
        diagnostics(
            "assertion-failed",
            "# @reject aabb\n# @reject aab\n# @reject c\n# @accept ε\nS → aSb | ε",
            expect![[r#"
                1 «aabb» `aabb` should be rejected, but is accepted: `S ⇒ aSb ⇒ aaSbb ⇒ aabb`.
            "#]],
        );
        diagnostics(
            "assertion-failed",
            "# @reject ab\n# @accept b\n(START) |- p\np a q\nq b q\nq -| (FINAL)",
            expect![[r#"
                1 «ab» `ab` should be rejected, but is accepted: `{p} ⇒ {q} ⇒ {q}`.
                2 «b» `b` is not accepted: parsing stops at `b` (terminal 1); expected `a`.
            "#]],
        );
    }

    #[test]
    fn type_1_grammars_are_decided() {
        let text = "# @accept aabbcc\n# @reject aabbc\n# @reject abc\nS → aSBC | aBC\nCB → BC\naB → ab\nbB → bb\nbC → bc\ncC → cc";
        diagnostics(
            "assertion-failed",
            text,
            expect![[r#"
            3 «abc» `abc` should be rejected, but is accepted: `S ⇒ aBC ⇒ abC ⇒ abc`.
        "#]],
        );
        diagnostics(
            "not-context-free",
            text,
            expect![[r#"
            5 «CB → BC» This rule has several symbols on its left, so the grammar is not context-free. It is of type 1 (context-sensitive), since no rule shortens a sentential form. Words can be tested, but nothing else is analysed.
        "#]],
        );
        none("syntax", text);
        diagnostics(
            "assertion-undecided",
            "# @accept b\nS → aSS | b\nSS → a\n# @reject bb",
            expect![[r#"
            4 «bb» Whether `bb` is a word could not be decided within the budget.
        "#]],
        );
    }

    #[test]
    fn expectations() {
        diagnostics(
            "assertion-failed",
            "# @expect ll1 lalr1 cnf unambiguous empty finite ll2\nE -> E + E | a",
            expect![[r#"
                1 «ll1» `@expect ll1` fails: there are conflicts in `E`.
                1 «lalr1» `@expect lalr1` fails: an LALR(1) parser cannot choose between `E → E + E •` and `E → E • + E`.
                1 «cnf» `@expect cnf` fails: `E → E + E` does not have that form.
                1 «unambiguous» `@expect unambiguous` fails: `E + E + E` can be read as `(E + E) + E` or as `E + (E + E)`, so the word `a + a + a` has two parse trees.
                1 «empty» `@expect empty` fails: `a` is a word.
                1 «finite» `@expect finite` fails: the language has infinitely many words.
                1 «ll2» `@expect ll2` fails: there is no such class. There are `ll1`, `lr0`, `slr1`, `lalr1`, `lr1`, `cnf`, `gnf`, `strongly-right-linear`, `right-linear`, `left-linear`, `finite`, `regular`, `unambiguous`, `deterministic`, `minimal`, `empty`.
            "#]],
        );
        diagnostics(
            "assertion-undecided",
            "# @expect regular\nS → aSb | ε",
            expect![[r#"
                1 «regular» `@expect regular` is undecided: no proof applies, and that does not show the opposite.
            "#]],
        );
        none("assertion-failed", "# @expect ll1 lr1 deterministic unambiguous\nS → aSb | ε");
        none("assertion-failed", "# @accept b\nS -> a\nS -> 'b");
    }
}
