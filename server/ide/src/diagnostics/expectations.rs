//! `@expect`: that a file is in a class, or has a property.

use sentential_engine::Budget;
use sentential_engine::automaton::{Automaton, Pda};
use sentential_engine::grammar::{Ambiguity, Grammar, LrClass, Terminal, Verdict, Wanted};
use sentential_engine::syntax::{GrammarFile, Reading, Span};

use super::assertions::{Objection, Outcome, claims, objection};
use super::{Speller, ambiguous};
use crate::classes::{self, Class};
use crate::listed_names;
use crate::wording::{self, list, ticked};

/// What `@expect` takes besides the classes.
pub const PROPERTIES: [&str; 4] = ["unambiguous", "deterministic", "minimal", "empty"];
const NO_PROOF: &str = "no proof applies, and that does not show the opposite";

pub fn test(reading: &Reading, ambiguity: Option<&Ambiguity>, budget: &impl Fn() -> Budget) -> Vec<Objection> {
    let known = || classes::ALL.iter().map(|class| class.0).chain(PROPERTIES);
    let test = |word: &str| match reading {
        _ if !known().any(|name| name == word) => Some((
            true,
            format!("there is no such class. There are {}", known().map(ticked).collect::<Vec<_>>().join(", ")),
        )),
        Reading::Grammar(file) => of_grammar(file, word, ambiguity, &budget()),
        Reading::Automaton(file) => of_automaton(file.automaton(), word, &budget()),
        Reading::Pushdown(file) => of_pushdown(file.pda(), word, &budget()),
        _ => Some((false, "the grammar is not context-free".into())),
    };
    let (mut objections, mut outcomes) = (Vec::new(), std::collections::HashMap::new());
    for directive in claims(reading, &["expect"]) {
        let mut from = 0;
        for word in listed_names(directive) {
            from += directive.argument[from..].find(word).unwrap_or(0);
            if let Some((failed, why)) = outcomes.entry(word).or_insert_with(|| test(word)) {
                let verdict = if *failed { "fails" } else { "is undecided" };
                let message = format!("`@expect {word}` {verdict}: {}.", why.trim_end_matches('.'));
                objections.push(objection(directive, Span::new(from, from + word.len()), (*failed, message)));
            }
            from += word.len();
        }
    }
    objections
}

fn over_budget() -> Outcome {
    Some((false, "the test does not fit the budget".into()))
}

fn of_grammar(file: &GrammarFile, name: &str, ambiguity: Option<&Ambiguity>, budget: &Budget) -> Outcome {
    let (grammar, speller) = (file.grammar(), Speller(file));
    let class = match name {
        "unambiguous" => {
            let found = ambiguity.cloned().unwrap_or_else(|| grammar.ambiguity(Wanted::First, budget));
            return match (found.verdict, found.witnesses.first()) {
                (Verdict::Unambiguous(_) | Verdict::Settled, _) => None,
                (_, Some(witness)) => Some((true, ambiguous::explain(speller, witness))),
                _ => Some((false, "the search found neither a witness nor a proof".into())),
            };
        }
        "empty" => return shortest_word(grammar, budget, |word| speller.word(word)),
        "deterministic" => Class::Lr(LrClass::Lr1),
        _ => match classes::ALL.iter().find(|class| class.0 == name) {
            Some(class) => class.1,
            None => return Some((true, "that is said of automata".into())),
        },
    };
    match class.holds(grammar, budget) {
        Some(true) => None,
        // A yacc file is what its declarations make of it.
        _ if name == "lalr1" && grammar.lr(budget).is_ok_and(|lr| lr.conflict_counts() == [0, 0]) => None,
        Some(false) => {
            Some((true, counterexample(speller, class, budget).unwrap_or("the grammar is not in that class".into())))
        }
        None if name == "regular" => Some((false, NO_PROOF.into())),
        None => over_budget(),
    }
}

fn counterexample(speller: Speller, class: Class, budget: &Budget) -> Option<String> {
    let grammar = speller.0.grammar();
    Some(match class {
        Class::Ll1 => format!(
            "there are conflicts in {}",
            list(grammar.ll1_conflicts().ok()?, |conflict| ticked(&speller.symbol(conflict.nonterminal)))
        ),
        Class::Lr(_) => {
            let conflict = grammar.lr(budget).ok()?.conflicts(budget).ok()?.into_iter().next()?;
            format!(
                "an LALR(1) parser cannot choose between `{}` and `{}`",
                speller.item(conflict.reducing),
                speller.item(conflict.rival)
            )
        }
        Class::Form(form) => format!("`{}` does not have that form", speller.production(grammar.first_breaking(form)?)),
        Class::Finite | Class::Regular => "the language has infinitely many words".into(),
    })
}

fn of_automaton(automaton: &Automaton, name: &str, budget: &Budget) -> Outcome {
    match name {
        "regular" => None,
        "deterministic" | "minimal" if !automaton.is_deterministic() => {
            let choice = automaton.states().find_map(|state| automaton.choice_at(state));
            let why = choice.map_or("there are several start states".into(), |choice| {
                format!("see {}", list(choice.moves, |step| ticked(&wording::step(automaton, step))))
            });
            Some((true, if name == "minimal" { format!("it is not deterministic; {why}") } else { why }))
        }
        "deterministic" => None,
        "minimal" => excess(automaton, budget),
        "unambiguous" => {
            let grammar = automaton.to_grammar();
            let found = grammar.ambiguity(Wanted::First, budget);
            let word = found.witnesses.first().and_then(|witness| witness.word());
            match (found.verdict, word) {
                (Verdict::Unambiguous(_), _) => None,
                (_, Some(word)) => {
                    Some((true, format!("`{}` has two accepting paths", wording::terminals(&grammar, &word))))
                }
                _ => over_budget(),
            }
        }
        _ => of_language(&automaton.to_grammar(), name, budget),
    }
}

/// A state that the minimal automaton lacks. Courses differ on whether that is complete, so either kind is.
fn excess(automaton: &Automaton, budget: &Budget) -> Outcome {
    let name = |state| ticked(automaton.state_name(state));
    if let Some(state) = automaton.states().find(|&state| !automaton.is_reachable(state)) {
        return Some((true, format!("{} is unreachable", name(state))));
    }
    let dead: Vec<_> = automaton.states().filter(|&state| !automaton.is_productive(state)).collect();
    let Ok(groups) = automaton.equivalent_states(budget) else { return over_budget() };
    match (groups.first().unwrap_or(&dead).as_slice(), automaton.states().len()) {
        ([first, second, ..], _) => {
            Some((true, format!("{} and {} accept the same words", name(*first), name(*second))))
        }
        (&[only], 2..) if !automaton.is_complete() => Some((true, format!("{} is dead", name(only)))),
        _ => None,
    }
}

fn of_pushdown(pda: &Pda, name: &str, budget: &Budget) -> Outcome {
    match name {
        "deterministic" => {
            let rivals = pda.control().states().find_map(|state| pda.competing_moves(state).into_iter().next());
            let why = rivals.map_or("there are several start states".into(), |rivals| {
                format!("see {}", list(rivals, |step| ticked(&wording::stack_step(pda, step))))
            });
            (!pda.is_deterministic()).then_some((true, why))
        }
        "minimal" | "unambiguous" => Some((false, "that is not tested for pushdown automata".into())),
        _ => pda.to_grammar(budget).map_or_else(|_| over_budget(), |grammar| of_language(grammar, name, budget)),
    }
}

/// What can be asked of an automaton through its grammar.
fn of_language(grammar: &Grammar, name: &str, budget: &Budget) -> Outcome {
    match name {
        "empty" => shortest_word(grammar, budget, |word| wording::terminals(grammar, word)),
        "finite" => (!grammar.is_finite()).then(|| (true, "the language has infinitely many words".into())),
        "regular" => grammar.regularity().is_none().then(|| (false, NO_PROOF.into())),
        _ => Some((true, "that is said of grammars".into())),
    }
}

/// Refutes `empty`.
fn shortest_word(grammar: &Grammar, budget: &Budget, spell: impl Fn(&[Terminal]) -> String) -> Outcome {
    let example = grammar.shortest_words(grammar.start(), 1, budget).pop();
    let why = example
        .map_or("there is a word, though too long to show".into(), |word| format!("`{}` is a word", spell(&word)));
    grammar.is_productive(grammar.start()).then_some((true, why))
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{diagnostics, none};

    #[test]
    fn finite_automata() {
        let twins = "# @expect minimal finite unambiguous\n(START) |- p\np a q\nq a p\np -| (FINAL)\nq -| (FINAL)\n";
        diagnostics(
            "assertion-failed",
            twins,
            expect![[r#"
            1 «minimal» `@expect minimal` fails: `p` and `q` accept the same words.
            1 «finite» `@expect finite` fails: the language has infinitely many words.
        "#]],
        );
        let two_paths =
            "# @expect minimal unambiguous finite\n(START) |- p\np a q\np a r\nq -| (FINAL)\nr -| (FINAL)\n";
        diagnostics(
            "assertion-failed",
            two_paths,
            expect![[r#"
            1 «minimal» `@expect minimal` fails: it is not deterministic; see `p a q`, `p a r`.
            1 «unambiguous» `@expect unambiguous` fails: `a` has two accepting paths.
        "#]],
        );
    }

    #[test]
    fn a_minimal_automaton_has_a_dead_state_only_to_be_complete() {
        let partial = "# @expect minimal\n(START) |- p\np a p\np b sink\np -| (FINAL)\n";
        diagnostics(
            "assertion-failed",
            partial,
            expect![[r#"
            1 «minimal» `@expect minimal` fails: `sink` is dead.
        "#]],
        );
        none("assertion-failed", &format!("{partial}sink a sink\nsink b sink\n"));
        none("assertion-failed", &partial.replace("p b sink\n", ""));
    }

    #[test]
    fn pushdown_automata() {
        let text = "# @expect deterministic empty finite regular\n(START) |- p\np a p , / A\np ε q\nq b q , A /\nq -| (FINAL)\n";
        diagnostics(
            "assertion-failed",
            text,
            expect![[r#"
            1 «deterministic» `@expect deterministic` fails: see `p ε q , ε / ε`, `p a p , ε / A`.
            1 «empty» `@expect empty` fails: `ε` is a word.
            1 «finite» `@expect finite` fails: the language has infinitely many words.
        "#]],
        );
        diagnostics(
            "assertion-undecided",
            text,
            expect![[r#"
            1 «regular» `@expect regular` is undecided: no proof applies, and that does not show the opposite.
        "#]],
        );
    }
}
