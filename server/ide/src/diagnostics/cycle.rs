//! `cycle`: a nonterminal derives itself and nothing else.

use super::{Code, Collector, Finding, Speller};

pub(super) fn check(speller: Speller, collector: &mut Collector) {
    let (file, grammar) = (speller.file, speller.grammar());
    collector.add(Code::Cycle, grammar.cycles().into_iter().map(|cycle| (file.place(cycle[0]), cycle)), |cycle| {
        let head = grammar.head(cycle[0]);
        let name = speller.symbol(head);
        if file.expression(head).is_some() {
            return Finding::new(format!(
                "`{name}` repeats something that can be empty, so it can go round without reading anything."
            ));
        }
        let vanishing = cycle.iter().any(|&step| grammar.body(step).len() > 1);
        let how = if vanishing { ", as the other symbols can vanish" } else { "" };
        let message = format!(
            "`{name}` derives itself (`{}`{how}). A derivation can go round this cycle any number of times.",
            speller.chain(&cycle)
        );
        Finding::new(message).related(
            cycle[1..].iter().map(|&step| (file.place(step), format!("goes on with `{}`", speller.production(step)))),
        )
    });
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{diagnostics, none};

    #[test]
    fn the_path_is_shown_once() {
        diagnostics(
            "cycle",
            "S → A | a\nA → BS\nB → b | ε",
            expect![[r#"
            1 «A» `S` derives itself (`S ⇒ A ⇒ S`, as the other symbols can vanish). A derivation can go round this cycle any number of times.
              2 «BS» goes on with `A → BS`
        "#]],
        );
        none("cycle", "S → Sa | a");
    }

    #[test]
    fn in_ebnf_it_is_the_expression() {
        diagnostics(
            "cycle",
            "s ::= ( 'a'? )*",
            expect![[r#"
            1 «'a'?» `( 'a'? )*` repeats something that can be empty, so it can go round without reading anything.
        "#]],
        );
    }
}
