//! Hover on `@accept` or `@reject`: the word's tree, or why it has none.

use sentential_engine::Budget;
use sentential_engine::syntax::{Reading, Span};

use crate::diagnostics::claims::{self, words};
use crate::input::Input;
use crate::membership::{self, Answer};
use crate::wording::{markdown, sequence, trees};

pub(super) fn at(reading: &Reading, offset: usize, budget: &Budget) -> Option<(Span, Vec<String>)> {
    let directive = claims::named(reading, words::DIRECTIVES)
        .find(|directive| directive.span.touches(Span::new(offset, offset)))?;
    let paragraphs = match membership::test(reading, Input::Typed(&directive.argument), budget) {
        Answer::Parsed { speller, trees: found } => {
            let title = if found.len() > 1 { "**accepted**, with more than one tree" } else { "**accepted**" };
            let drawn =
                found.iter().map(|tree| markdown::code_block(&trees::draw(speller, tree, trees::MAX_LINES).join("\n")));
            std::iter::once(title.into()).chain(drawn).collect()
        }
        Answer::Reached(trace) => {
            vec!["**accepted**".into(), markdown::code_block(&sequence(trace.steps().iter(), "\n⇒ "))]
        }
        Answer::Rejected { why, .. } => vec![format!("**rejected:** {}", markdown::message(&why))],
        Answer::Undecided => vec!["**undecided:** the word is too costly to test on hover".into()],
    };
    Some((directive.span, paragraphs))
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::hover;

    #[test]
    fn the_tree_or_the_reason() {
        hover(
            "# @accept ¦ab\nS → aSb | ε",
            expect![[r#"
            **accepted**

            ```text
            S
            ├─ a
            ├─ S ─ ε
            └─ b
            ```
        "#]],
        );
        hover(
            "# @reject ¦ba\nS → aSb | ε",
            expect![[r#"
            **rejected:** parsing stops at `b` (terminal 1); expected `a`, the end of input
        "#]],
        );
    }
}
