//! `nullable`: a nonterminal derives ε, and how.

use sentential_engine::grammar::{Nonterminal, Symbol};

use super::{Code, Finding, Report, Speller};

/// A derivation of ε can be exponentially long.
const MAX_STEPS: usize = 8;

pub(super) fn check(speller: Speller, report: &mut Report) {
    let (file, grammar) = (speller.0, speller.0.grammar());
    let nullable = grammar.nonterminals().filter(|&head| grammar.is_nullable(head) && file.expression(head).is_none());
    report.add(Code::Nullable, nullable.map(|head| (file.definition(head), head)), |head| {
        let first_step =
            grammar.shortest_production(head).map(|production| (file.place(production), "this can be empty".into()));
        Finding::new(format!("`{}` is nullable: `{}`.", speller.symbol(head), derivation(speller, head)))
            .related(first_step)
    });
}

/// A shortest leftmost derivation of ε.
fn derivation(speller: Speller, head: Nonterminal) -> String {
    let grammar = speller.0.grammar();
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
