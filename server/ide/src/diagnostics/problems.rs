//! What the reader had to say about the text: `syntax`, `duplicate`, `reading` and the like.

use std::collections::BTreeMap;

use sentential_engine::syntax::{Problem, Reading};

use super::{Code, Collector, Finding, Remedy};

pub(super) fn check(reading: &Reading, collector: &mut Collector) {
    let mut by_code: BTreeMap<Code, Vec<&Problem>> = BTreeMap::new();
    for problem in reading.problems() {
        by_code.entry(code_of(problem)).or_default().push(problem);
    }
    for (code, problems) in by_code {
        collector.add(code, problems.into_iter().map(|problem| (problem.span, problem)), |problem| {
            Finding::new(&problem.message).related(problem.related.clone()).remedy(Remedy::Fixes(problem.fixes.clone()))
        });
    }
}

/// A later engine may know a code that this crate does not. Its problem is shown all the same.
fn code_of(problem: &Problem) -> Code {
    let known = Code::named(problem.kind.code());
    debug_assert!(known.is_some(), "`{}` is missing from `Code`", problem.kind.code());
    known.unwrap_or(if problem.is_error() { Code::Syntax } else { Code::Reading })
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{apply, diagnostics};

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
}
