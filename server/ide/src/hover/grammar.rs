//! Hover in a grammar: a symbol's sets and words, an alternative's lookaheads, an ambiguity's trees.

use sentential_engine::Budget;
use sentential_engine::grammar::{Form, Nonterminal, Production, Symbol, Terminal, Witness};
use sentential_engine::language::Language;
use sentential_engine::syntax::{Element, GrammarFile, Operator, Span, Usefulness};

use super::{facts, or_none};
use crate::diagnostics::{ambiguous, regular, useless};
use crate::reading::{is_useful, operator_of};
use crate::slow::SlowResults;
use crate::wording::comparison::short_expression_within;
use crate::wording::markdown::{self, code};
use crate::wording::{Speller, count, list, trees};

const SAMPLE_WORDS: usize = 5;
/// More pairs of trees than this would push everything else out of sight.
const MAX_DRAWN: usize = 2;

pub(super) fn at(
    file: &GrammarFile,
    slow: &SlowResults,
    offset: usize,
    budget: &Budget,
) -> Option<(Span, Vec<String>)> {
    let speller = Speller { file };
    let element = file.element_at(offset);
    let mut paragraphs = match element {
        Some((_, Element::Symbol(Symbol::Nonterminal(head)))) => nonterminal(speller, head, budget),
        Some((_, Element::Symbol(Symbol::Terminal(symbol)))) => terminal(speller, symbol),
        Some((_, Element::Alternative(production))) => alternative(speller, production),
        _ => Vec::new(),
    };
    let covers = |span: &Span| span.touches(Span::new(offset, offset));
    let place_here = |witness: &Witness| {
        let alternatives = witness.parting().into_iter().map(|production| file.place(production));
        alternatives.chain([ambiguous::place(file, witness)]).find(covers)
    };
    let here: Vec<_> =
        slow.witnesses.iter().filter_map(|witness| Some((place_here(witness)?, witness))).take(MAX_DRAWN).collect();
    // Within an alternative the start symbol is one symbol among others.
    if element.is_some_and(|(_, element)| element == Element::Symbol(file.grammar().start().into())) && here.is_empty()
    {
        paragraphs.extend(whole_grammar(speller, slow, budget));
    }
    for (_, witness) in &here {
        paragraphs.push(format!("**Ambiguous:** {}", markdown::message(&ambiguous::explain(speller, witness))));
        paragraphs.push(markdown::code_block(&trees::draw_both(speller, witness)));
    }
    Some((element.map(|(span, _)| span).or(here.first().map(|(span, _)| *span))?, paragraphs))
}

fn nonterminal(speller: Speller, head: Nonterminal, budget: &Budget) -> Vec<String> {
    let (file, grammar) = (speller.file, speller.grammar());
    let role = match operator_of(file, head) {
        Some(Operator::Characters) => "characters",
        Some(_) => "expression",
        None if grammar.starts().any(|start| start == head) => "start symbol",
        None => "nonterminal",
    };
    let mut rows = vec![("Nullable", if grammar.is_nullable(head) { "yes" } else { "no" }.into())];
    if let Ok(sets) = grammar.lookaheads() {
        rows.push(("FIRST", or_none(speller.lookaheads(sets.first(head).map(Some), code))));
        rows.push(("FOLLOW", or_none(speller.lookaheads(sets.follow(head), code))));
    }
    rows.push((
        "Useful",
        match file.usefulness(head) {
            Usefulness::Useful if is_useful(file, head) => "yes".into(),
            Usefulness::Useful => "not known until the syntax errors are mended".into(),
            Usefulness::Undefined => "no, it has no rule".into(),
            _ => {
                let (why, _) = useless::reason(speller, head);
                format!("no. {}", markdown::message(&why))
            }
        },
    ));
    let words = grammar.shortest_words(head, SAMPLE_WORDS, budget);
    rows.push((
        "Shortest words",
        match grammar.shortest_length(head) {
            Some(length) if words.is_empty() => format!("too long to show, with at least {length} terminals"),
            _ => or_none(list(&words, |word| code(&speller.word(word)))),
        },
    ));
    vec![format!("**{role}** {}", code(&speller.symbol(head))), facts(&rows)]
}

fn whole_grammar(speller: Speller, slow: &SlowResults, budget: &Budget) -> Vec<String> {
    let (file, grammar) = (speller.file, speller.grammar());
    let mut rows = vec![("Read as", markdown::message(&file.describe_notation()))];
    if file.has_errors() {
        return vec!["**grammar**".into(), facts(&rows)];
    }
    let language = Language::Grammar(grammar);
    let regularity = slow.regularity.clone().unwrap_or_else(|| language.regularity(budget));
    let answer =
        regular::answer(file, &regularity).map(|(answer, proof)| format!("{answer}, {}", markdown::message(proof)));
    rows.push(("Regular", answer.unwrap_or_else(|| broken_forms(speller))));
    let expression = match (grammar.regularity(), crate::classes::is_regular(&regularity)) {
        (Some(_), _) => regular::expression(file),
        (None, Some(true)) => short_expression_within(language, budget),
        _ => None,
    };
    rows.extend(expression.map(|found| ("Language", code(&found))));
    rows.extend(grammar.ll1_conflicts().ok().map(|conflicts| match conflicts.len() {
        0 => ("LL(1)", "yes".into()),
        rules => ("LL(1)", format!("no, with conflicts in {}", count(rules, "rule"))),
    }));
    let verdict = slow.verdict_sentences().into_iter().map(|sentence| markdown::message(&sentence));
    ["**grammar**".into(), facts(&rows)].into_iter().chain(verdict).collect()
}

fn broken_forms(speller: Speller) -> String {
    let breaker =
        |form| speller.grammar().first_breaking(form).map_or(String::new(), |found| code(&speller.production(found)));
    let [strong, right, left] = [Form::StronglyRightLinear, Form::RightLinear, Form::LeftLinear].map(breaker);
    let forms = if strong == right && right == left {
        format!("{right} is the first production that is neither right- nor left-linear")
    } else if strong == right {
        format!(
            "{right} is the first production that is not right-linear, and {left} the first that is not left-linear"
        )
    } else {
        format!(
            "{strong} is the first production that is not strongly right-linear, {right} the first that is not right-linear, and {left} the first that is not left-linear"
        )
    };
    format!("unknown. {forms}; the language may be regular all the same")
}

fn terminal(speller: Speller, terminal: Terminal) -> Vec<String> {
    let grammar = speller.grammar();
    let users = grammar.productions().filter(|&production| grammar.body(production).contains(&terminal.into())).count();
    vec![format!("**terminal** {}, in {}", code(&speller.letter(terminal)), count(users, "alternative"))]
}

fn alternative(speller: Speller, production: Production) -> Vec<String> {
    let grammar = speller.grammar();
    let head = grammar.head(production);
    let title = match speller.file.expression(head) {
        Some(_) => format!("**choice** {} of {}", code(&speller.alternative(production)), code(&speller.symbol(head))),
        None => format!("**production** {}", code(&speller.production(production))),
    };
    let Ok(sets) = grammar.lookaheads() else { return vec![title] };
    let own: Vec<_> = sets.selecting(production).collect();
    let mut rows = vec![("Selected by", or_none(speller.lookaheads(own.iter().copied(), code)))];
    let competes = |other: Production| sets.selecting(other).any(|lookahead| own.binary_search(&lookahead).is_ok());
    let rivals = grammar.rule(head).iter().copied().filter(|&other| other != production && competes(other));
    let rivals = list(rivals, |other| code(&speller.alternative(other)));
    rows.extend((!rivals.is_empty()).then_some(("Competes with", rivals)));
    vec![title, facts(&rows)]
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::hover;

    #[test]
    fn a_nonterminal() {
        hover(
            "S → Ab\n¦A → aA | ε",
            expect![[r#"
            **nonterminal** `A`

            - Nullable: yes
            - FIRST: `a`
            - FOLLOW: `b`
            - Useful: yes
            - Shortest words: `ε`, `a`, `aa`, `aaa`, `aaaa`
        "#]],
        );
        hover(
            "S → a\n¦B → bB",
            expect![[r#"
            **nonterminal** `B`

            - Nullable: no
            - FIRST: `b`
            - FOLLOW: none
            - Useful: no. `B` derives no word: every alternative contains `B` again, so the recursion never ends. Add an alternative without `B`.
            - Shortest words: none
        "#]],
        );
    }

    #[test]
    fn the_start_symbol_tells_of_the_whole_grammar() {
        hover(
            "¦S → aS | aSb | ε",
            expect![[r#"
                **start symbol** `S`

                - Nullable: yes
                - FIRST: `a`
                - FOLLOW: `b`, the end of input
                - Useful: yes
                - Shortest words: `ε`, `a`, `aa`, `ab`, `aaa`

                **grammar**

                - Read as: compact (each character is a symbol), with the arrow `→`
                - Regular: no, the language has `a`ⁱ `b`ʲ whenever i = j, and never when i \< j. So for all m \< n the suffix `b`ⁿ tells `a`ᵐ from `a`ⁿ, and an automaton would need a state for each of these prefixes (Myhill–Nerode)
                - LL(1): no, with conflicts in 1 rule

                Ambiguous, with 1 cause found.
            "#]],
        );
    }

    #[test]
    fn an_arrow_or_bar() {
        hover(
            "S → aSb ¦| ε",
            expect![[r#"
            **production** `S → ε`

            - Selected by: `b`, the end of input
        "#]],
        );
        hover(
            "S ¦-> a x | a y | b",
            expect![[r#"
            **production** `S → a x`

            - Selected by: `a`
            - Competes with: `a y`
        "#]],
        );
    }

    #[test]
    fn an_ebnf_operator() {
        hover(
            "list ::= 'x' ( ',' 'x' )¦* ';'",
            expect![[r#"
            **expression** `( ',' 'x' )*`

            - Nullable: yes
            - FIRST: `,`
            - FOLLOW: `;`
            - Useful: yes
            - Shortest words: `ε`, `, x`, `, x , x`, `, x , x , x`, `, x , x , x , x`
        "#]],
        );
    }

    #[test]
    fn an_ambiguity_has_both_trees() {
        hover(
            "E -> E ¦+ E | a",
            expect![[r#"
            **terminal** `+`, in 1 alternative

            **Ambiguous:** `E + E + E` can be read as `(E + E) + E` or as `E + (E + E)`, so the word `a + a + a` has two parse trees.

            ```text
            E                E
            ├─ E             ├─ E ─ a
            │  ├─ E ─ a      ├─ +
            │  ├─ +          └─ E
            │  └─ E ─ a         ├─ E ─ a
            ├─ +                ├─ +
            └─ E ─ a            └─ E ─ a
            ```
        "#]],
        );
    }

    #[test]
    fn long_sets_are_cut_and_markdown_stays_text() {
        let words: String = (0..20).map(|n| format!(" | 'w{n}'")).collect();
        hover(
            &format!("S -> A\n¦A -> '`<b>*'{words}"),
            expect![[r#"
            **nonterminal** `A`

            - Nullable: no
            - FIRST: `` `<b>* ``, `w0`, `w1`, `w2`, `w3`, `w4`, `w5`, `w6`, `w7`, `w8`, `w9`, `w10` and 9 more
            - FOLLOW: the end of input
            - Useful: yes
            - Shortest words: `` `<b>* ``, `w0`, `w1`, `w2`, `w3`
        "#]],
        );
    }
}
