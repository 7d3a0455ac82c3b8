//! `nullable`: a nonterminal derives ε, and how.

use sentential_engine::Transformation;
use sentential_engine::grammar::{Nonterminal, Symbol};

use super::{Code, Collector, Finding, Remedy, Speller};
use crate::reading::own_nonterminals;

/// A derivation of ε can be exponentially long.
const MAX_STEPS: usize = 8;

pub(super) fn check(speller: Speller, collector: &mut Collector) {
    let (file, grammar) = (speller.file, speller.grammar());
    let nullable = own_nonterminals(file).filter(|&head| grammar.is_nullable(head));
    collector.add(Code::Nullable, nullable.map(|head| (file.definition(head), head)), |head| {
        let first_step =
            grammar.shortest_production(head).map(|production| (file.place(production), "this can be empty".into()));
        Finding::new(format!("`{}` is nullable: `{}`.", speller.symbol(head), derivation(speller, head)))
            .related(first_step)
            .remedy(Remedy::Transform(Transformation::RemoveEpsilon))
    });
}

/// A shortest leftmost derivation of ε.
fn derivation(speller: Speller, head: Nonterminal) -> String {
    let grammar = speller.grammar();
    let mut form = vec![Symbol::from(head)];
    let mut text = speller.symbol(head);
    for _ in 0..MAX_STEPS {
        let Some(production) = form.first().and_then(|first| grammar.shortest_production(first.nonterminal()?)) else {
            break;
        };
        form.splice(..1, grammar.body(production).iter().copied());
        text += &format!(" ⇒ {}", speller.symbols(&form));
    }
    if form.is_empty() { text } else { text + " ⇒* ε" }
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::diagnostics;

    #[test]
    fn with_a_derivation() {
        diagnostics(
            "nullable",
            "S → AB\nA → aA | ε\nB → bB | A",
            expect![[r#"
            1 «S» `S` is nullable: `S ⇒ AB ⇒ B ⇒ A ⇒ ε`.
              1 «AB» this can be empty
            2 «A» `A` is nullable: `A ⇒ ε`.
              2 «ε» this can be empty
            3 «B» `B` is nullable: `B ⇒ A ⇒ ε`.
              3 «A» this can be empty
        "#]],
        );
    }

    #[test]
    fn a_long_derivation_is_cut_and_helpers_are_not_named() {
        diagnostics(
            "nullable",
            "s ::= a a a a a a a a a\na ::= 'x'?",
            expect![[r#"
            1 «s» `s` is nullable: `s ⇒ a a a a a a a a a ⇒ 'x'? a a a a a a a a ⇒ a a a a a a a a ⇒ 'x'? a a a a a a a ⇒ a a a a a a a ⇒ 'x'? a a a a a a ⇒ a a a a a a ⇒ 'x'? a a a a a ⇒* ε`.
              1 «a a a a a a a a a» this can be empty
            2 «a» `a` is nullable: `a ⇒ 'x'? ⇒ ε`.
              2 «'x'?» this can be empty
        "#]],
        );
    }
}
