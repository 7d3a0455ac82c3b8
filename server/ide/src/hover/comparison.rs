//! Hover on an `@equals` or `@subset-of` that holds: its proof.

use sentential_engine::syntax::{Reading, Span};

use crate::diagnostics::claims::{self, comparisons};
use crate::slow::SlowResults;
use crate::wording::{comparison, markdown};

const MAX_STEPS: usize = 40;

pub(super) fn at(reading: &Reading, slow: &SlowResults, offset: usize) -> Option<(Span, Vec<String>)> {
    let directive = claims::named(reading, comparisons::DIRECTIVES)
        .find(|directive| directive.span.touches(Span::new(offset, offset)))?;
    let proved = slow.proved.iter().find(|proved| proved.is_of(directive))?;
    let mut paragraphs = vec![format!("**{}:** {}", proved.label, markdown::message(&proved.proof))];
    if proved.explanation.has_steps() {
        let steps = proved.explanation.lines(["this file", &proved.other_name]);
        paragraphs.push(markdown::code_block(&comparison::first_steps(&steps, MAX_STEPS)));
    }
    Some((directive.span, paragraphs))
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::hover;

    #[test]
    fn a_claim_that_holds_shows_its_proof() {
        hover(
            "# @equals ¦/a*b*/\nS -> a S b | a S | S b | ε",
            expect![[r#"
            **proved:** the intersection with the complement of the regular language is empty, and an induction over the words and their parse trees

            ```text
            Every word of this file is in the expression: the intersection with the complement of the regular language is empty.
            In place of the expression stands its grammar, whose nonterminals are named after states.
            A sequence of symbols stands for all the words that it derives.

            Every word of the expression is in this file, by these claims.
            1. `⟨0⟩` ⊆ `S` by finite automata.
            ```
        "#]],
        );
        hover(
            "# @subset-of ¦/b/\nS -> a S",
            expect![[r#"
            **proved, but the language is empty:** a search of all the smallest sets of states (antichains) finds no word against it
        "#]],
        );
    }
}
