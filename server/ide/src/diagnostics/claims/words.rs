//! `@accept` and `@reject`: that a word is in the language, or is not.

use sentential_engine::Budget;
use sentential_engine::syntax::{Directive, Reading, Span};

use super::{Fails, Undecided, Unmet, to_test};
use crate::input::Input;
use crate::membership::{self, Answer};
use crate::wording::derivations::{self, Order};
use crate::wording::sequence;

pub const DIRECTIVES: &[&str] = &["accept", "reject"];
const MAX_DERIVATION: usize = 12;

pub fn test(reading: &Reading, budget: &Budget) -> Vec<Unmet> {
    to_test(reading, DIRECTIVES).into_iter().filter_map(|directive| test_one(reading, directive, budget)).collect()
}

fn test_one(reading: &Reading, directive: &Directive, budget: &Budget) -> Option<Unmet> {
    let (typed, must_accept) = (&directive.argument, directive.name == "accept");
    let (whole, word) = (Span::new(0, typed.len()), if typed.is_empty() { "ε" } else { typed });
    let accepted = |steps: Vec<String>| {
        Fails(format!("`{word}` should be rejected, but is accepted: `{}`.", sequence(steps.iter(), " ⇒ ")))
    };
    let (span, objection) = match membership::test(reading, Input::Typed(typed), budget) {
        Answer::Undecided => {
            (whole, Undecided(format!("Whether `{word}` is a word could not be decided within the budget.")))
        }
        Answer::Rejected { span, why } if must_accept => (span, Fails(format!("`{word}` is not accepted: {why}."))),
        Answer::Reached(trace) if !must_accept => (whole, accepted(trace.steps())),
        Answer::Parsed { speller, trees } if !must_accept => {
            (whole, accepted(derivations::forms(speller, &trees[0], Order::Leftmost, MAX_DERIVATION)))
        }
        Answer::Rejected { .. } | Answer::Reached(_) | Answer::Parsed { .. } => return None,
    };
    Some(Unmet::new(directive, span, objection))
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
}
