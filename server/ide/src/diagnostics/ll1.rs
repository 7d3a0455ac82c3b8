//! `ll1-conflict`: one terminal of lookahead does not decide between two alternatives.

use sentential_engine::Transformation;
use sentential_engine::grammar::{Ll1Conflict, Production};
use sentential_engine::syntax::{Operator, Span};

use super::{Code, Collector, Finding, Remedy, Speller};
use crate::reading::{is_useful, operator_of};
use crate::wording::ticked;

pub(super) fn check(speller: Speller, collector: &mut Collector) {
    let file = speller.file;
    let Ok(conflicts) = file.grammar().ll1_conflicts() else {
        let message = "FIRST and FOLLOW would take more than the limit of 256 MiB, so LL(1) is not checked.";
        return collector.add_one(Code::TooLarge, Span::default(), || Finding::new(message));
    };
    let place = |conflict: &Ll1Conflict| {
        file.expression(conflict.nonterminal).map_or(file.place(conflict.pair[0]), |found| found.span)
    };
    // An exception is worked out on copies of its rules, which are nothing that the user could factor.
    let is_written = |&&Ll1Conflict { nonterminal: head, .. }: &&Ll1Conflict| {
        operator_of(file, head) != Some(Operator::Exception)
            && is_useful(file, head) == file.grammar().serves_a_start(head)
    };
    let mut places: Vec<_> = conflicts.iter().filter(is_written).map(|conflict| (place(conflict), conflict)).collect();
    places.sort_by_key(|(span, _)| *span);
    collector.add(Code::Ll1Conflict, places, |conflict| {
        let kind = if conflict.first_first { "FIRST/FIRST" } else { "FIRST/FOLLOW" };
        let lookaheads = speller.lookaheads(conflict.lookaheads.iter().copied(), ticked);
        let (cause, cure) = cause(speller, conflict);
        let sentences = [clash(speller, conflict), example(speller, conflict), cause].concat();
        let others = conflict.productions.iter().filter(|&&other| file.place(other) != place(conflict));
        Finding::new(format!("Not LL(1): {kind} conflict on {lookaheads}.{sentences}"))
            .related(others.map(|&other| (file.place(other), "a competing alternative".into())))
            .remedy(cure.map_or(Remedy::None, Remedy::Transform))
    });
}

fn clash(speller: Speller, conflict: &Ll1Conflict) -> String {
    let (file, grammar) = (speller.file, speller.grammar());
    let name = speller.symbol(conflict.nonterminal);
    let next = speller.lookahead(conflict.example, ticked);
    let [first, second] = conflict.pair;
    let vanishes = |production: Production| grammar.body(production).iter().all(|&symbol| grammar.is_nullable(symbol));
    let expression = file.expression(conflict.nonterminal);
    let show = |production| {
        if expression.is_some() { speller.alternative(production) } else { speller.production(production) }
    };
    match expression.map(|found| found.operator) {
        _ if conflict.first_first => format!(" Both `{}` and `{}` can start with {next}.", show(first), show(second)),
        Some(_) if vanishes(first) => format!(" This `{name}` can be empty in two ways, and {next} can follow it."),
        None if vanishes(first) => {
            format!(" Both `{}` and `{}` can be empty, and {next} can follow `{name}`.", show(first), show(second))
        }
        Some(Operator::Optional | Operator::Repetition) => {
            format!(" This `{name}` can be followed by {next}, which also starts it.")
        }
        _ => format!(
            " `{}` can start with {next}, which can also follow `{name}` when `{}` leaves it empty.",
            show(first),
            show(second)
        ),
    }
}

fn example(speller: Speller, conflict: &Ll1Conflict) -> String {
    let next = speller.lookahead(conflict.example, ticked);
    match speller.grammar().input_before(conflict) {
        None => String::new(),
        Some(input) if input.is_empty() => format!(" A parser must choose at the very start, with {next} next."),
        Some(input) => format!(" A parser must choose after reading `{}`, with {next} next.", speller.word(&input)),
    }
}

/// The usual cause, and the transformation that cures it.
fn cause(speller: Speller, conflict: &Ll1Conflict) -> (String, Option<Transformation>) {
    let grammar = speller.grammar();
    let chain = grammar.left_recursion(conflict.nonterminal).filter(|chain| conflict.productions.contains(&chain[0]));
    let [first, second] = conflict.pair.map(|production| grammar.body(production));
    let shared = first.iter().zip(second).take_while(|(a, b)| a == b).count();
    let cause = match chain.as_deref() {
        Some([only]) if speller.file.expression(conflict.nonterminal).is_some() => {
            return (format!(" The cause is that `{}` can be empty.", speller.alternative(*only)), None);
        }
        Some([only]) => format!(" The cause is left recursion in `{}`.", speller.production(*only)),
        Some(chain) => {
            format!(" The cause is left recursion: `{}`, each at the start of the one before.", speller.chain(chain))
        }
        None if shared > 0 => format!(" Factor out their common prefix `{}`.", speller.symbols(&first[..shared])),
        None => return (String::new(), None),
    };
    (cause, Some(if chain.is_some() { Transformation::RemoveLeftRecursion } else { Transformation::LeftFactor }))
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{diagnostics, none};

    #[test]
    fn first_first_with_its_cause() {
        diagnostics(
            "ll1-conflict",
            "S → xE\nE → E+a | a",
            expect![[r#"
            2 «E+a» Not LL(1): FIRST/FIRST conflict on `a`. Both `E → E+a` and `E → a` can start with `a`. A parser must choose after reading `x`, with `a` next. The cause is left recursion in `E → E+a`.
              2 «a» a competing alternative
        "#]],
        );
        diagnostics(
            "ll1-conflict",
            "S → Aa | b\nA → Sc",
            expect![[r#"
            1 «Aa» Not LL(1): FIRST/FIRST conflict on `b`. Both `S → Aa` and `S → b` can start with `b`. A parser must choose at the very start, with `b` next. The cause is left recursion: `S ⇒ A ⇒ S`, each at the start of the one before.
              1 «b» a competing alternative
        "#]],
        );
        diagnostics(
            "ll1-conflict",
            "S -> if c S | if c S else S | x",
            expect![[r#"
            1 «if c S» Not LL(1): FIRST/FIRST conflict on `if`. Both `S → if c S` and `S → if c S else S` can start with `if`. A parser must choose at the very start, with `if` next. Factor out their common prefix `if c S`.
              1 «if c S else S» a competing alternative
        "#]],
        );
    }

    #[test]
    fn first_follow() {
        diagnostics(
            "ll1-conflict",
            "S → Ab | ccAa\nA → a | ε",
            expect![[r#"
            2 «a» Not LL(1): FIRST/FOLLOW conflict on `a`. `A → a` can start with `a`, which can also follow `A` when `A → ε` leaves it empty. A parser must choose after reading `cc`, with `a` next.
              2 «ε» a competing alternative
        "#]],
        );
        none("ll1-conflict", "S → aSb | ε");
    }

    #[test]
    fn in_ebnf_it_is_the_expression() {
        diagnostics(
            "ll1-conflict",
            "list ::= 'x' ( ',' 'x' )* ','",
            expect![[r#"
            1 «( ',' 'x' )*» Not LL(1): FIRST/FOLLOW conflict on `,`. This `( ',' 'x' )*` can be followed by `,`, which also starts it. A parser must choose after reading `x`, with `,` next.
              1 «',' 'x'» a competing alternative
        "#]],
        );
    }
}
