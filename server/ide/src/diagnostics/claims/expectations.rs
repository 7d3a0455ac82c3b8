//! `@expect`: that a file is in a class, or has a property.

use std::collections::HashMap;

use sentential_engine::Budget;
use sentential_engine::automaton::{Automaton, Pda};
use sentential_engine::grammar::{Ambiguity, Grammar, LrClass, Terminal, Verdict, Wanted};
use sentential_engine::language::{Language, RegularityVerdict};
use sentential_engine::syntax::{GrammarFile, Reading, Span};

use super::{Fails, Objection, Undecided, Unmet, to_test};
use crate::Host;
use crate::assumptions::Assumptions;
use crate::classes::{self, Class};
use crate::diagnostics::ambiguous;
use crate::reading::listed_names;
use crate::wording::{self, Speller, list, ticked};

/// What `@expect` takes.
#[derive(Clone, Copy)]
enum Expected {
    Class(Class),
    Unambiguous,
    Deterministic,
    Minimal,
    Empty,
    NotRegular,
}

fn known() -> impl Iterator<Item = (&'static str, Expected)> {
    let properties = [
        ("not-regular", Expected::NotRegular),
        ("unambiguous", Expected::Unambiguous),
        ("deterministic", Expected::Deterministic),
        ("minimal", Expected::Minimal),
        ("empty", Expected::Empty),
    ];
    classes::ALL.into_iter().map(|(name, class)| (name, Expected::Class(class))).chain(properties)
}

/// The words that may follow `@expect`.
pub fn names() -> impl Iterator<Item = &'static str> {
    known().map(|(name, _)| name)
}

pub fn test(reading: &Reading, ambiguity: Option<&Ambiguity>, host: &dyn Host) -> Vec<Unmet> {
    let (mut unmet, mut tested) = (Vec::new(), HashMap::new());
    for directive in to_test(reading, &["expect"]) {
        let mut from = 0;
        for word in listed_names(directive) {
            from += directive.argument[from..].find(word).unwrap_or(0);
            if let Some(objection) = tested.entry(word).or_insert_with(|| test_one(reading, word, ambiguity, host)) {
                let span = Span::new(from, from + word.len());
                unmet.push(Unmet::new(directive, span, objection.about(&format!("@expect {word}"))));
            }
            from += word.len();
        }
    }
    unmet
}

#[deny(clippy::wildcard_enum_match_arm)]
fn test_one(reading: &Reading, word: &str, ambiguity: Option<&Ambiguity>, host: &dyn Host) -> Option<Objection> {
    let Some((_, expected)) = known().find(|&(name, _)| name == word) else {
        let names: Vec<String> = names().map(ticked).collect();
        return Some(Fails(format!("there is no such class. There are {}", names.join(", "))));
    };
    if let Some(why) = Assumptions::of(reading).against_proof() {
        return Some(Undecided(why.into()));
    }
    match reading {
        Reading::Grammar(file) => of_grammar(file, expected, ambiguity, &host.budget()),
        Reading::Automaton(file) => of_automaton(file.automaton(), expected, &host.budget()),
        Reading::Pushdown(file) => of_pushdown(file.pda(), expected, &host.budget()),
        Reading::Unrestricted(_) | Reading::Nothing(_) => Some(Undecided("the grammar is not context-free".into())),
        _ => Some(Undecided("the grammar is not context-free".into())),
    }
}

fn over_budget() -> Option<Objection> {
    Some(Undecided("the test does not fit the budget".into()))
}

fn of_grammar(
    file: &GrammarFile,
    expected: Expected,
    ambiguity: Option<&Ambiguity>,
    budget: &Budget,
) -> Option<Objection> {
    let (grammar, speller) = (file.grammar(), Speller { file });
    let class = match expected {
        Expected::Unambiguous => {
            let found = ambiguity.cloned().unwrap_or_else(|| grammar.ambiguity(Wanted::First, budget));
            return match (found.verdict, found.witnesses.first()) {
                (Verdict::Unambiguous(_) | Verdict::Settled, _) => None,
                (_, Some(witness)) => Some(Fails(ambiguous::explain(speller, witness).trim_end_matches('.').into())),
                _ => Some(Undecided("the search found neither a witness nor a proof".into())),
            };
        }
        Expected::Empty => return shortest_word(grammar, budget, |word| speller.word(word)),
        Expected::Class(Class::Regular) | Expected::NotRegular => {
            return of_regularity(Language::Grammar(grammar), expected, budget);
        }
        Expected::Deterministic => Class::Lr(LrClass::Lr1),
        Expected::Minimal => return Some(Fails("that is said of automata".into())),
        Expected::Class(class) => class,
    };
    match class.holds(grammar, budget) {
        Some(true) => None,
        // A yacc file is what its declarations make of it.
        _ if matches!(class, Class::Lr(LrClass::Lalr1))
            && grammar.lr(budget).is_ok_and(|lr| lr.conflict_counts() == [0, 0]) =>
        {
            None
        }
        Some(false) => {
            Some(Fails(counterexample(speller, class, budget).unwrap_or("the grammar is not in that class".into())))
        }
        None => over_budget(),
    }
}

fn counterexample(speller: Speller, class: Class, budget: &Budget) -> Option<String> {
    let grammar = speller.grammar();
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

fn of_automaton(automaton: &Automaton, expected: Expected, budget: &Budget) -> Option<Objection> {
    match expected {
        Expected::Class(Class::Regular) | Expected::NotRegular => {
            of_regularity(Language::Automaton(automaton), expected, budget)
        }
        Expected::Deterministic | Expected::Minimal if !automaton.is_deterministic() => {
            let choice = automaton.states().find_map(|state| automaton.choice_at(state));
            let why = choice.map_or("there are several start states".into(), |choice| {
                format!("see {}", list(choice.moves, |step| ticked(&wording::step(automaton, step))))
            });
            Some(Fails(if matches!(expected, Expected::Minimal) {
                format!("it is not deterministic; {why}")
            } else {
                why
            }))
        }
        Expected::Deterministic => None,
        Expected::Minimal => spare_state(automaton, budget),
        Expected::Unambiguous => {
            let grammar = automaton.to_grammar();
            let found = grammar.ambiguity(Wanted::First, budget);
            let word = found.witnesses.first().and_then(|witness| witness.word());
            match (found.verdict, word) {
                (Verdict::Unambiguous(_), _) => None,
                (_, Some(word)) => {
                    Some(Fails(format!("`{}` has two accepting paths", wording::terminals(&grammar, &word))))
                }
                _ => over_budget(),
            }
        }
        Expected::Class(_) | Expected::Empty => of_language(&automaton.to_grammar(), expected, budget),
    }
}

/// A state that the minimal automaton lacks. Courses differ on whether that is complete, so either kind is.
fn spare_state(automaton: &Automaton, budget: &Budget) -> Option<Objection> {
    let name = |state| ticked(automaton.state_name(state));
    if let Some(state) = automaton.states().find(|&state| !automaton.is_reachable(state)) {
        return Some(Fails(format!("{} is unreachable", name(state))));
    }
    let dead: Vec<_> = automaton.states().filter(|&state| !automaton.is_productive(state)).collect();
    let Ok(groups) = automaton.equivalent_states(budget) else { return over_budget() };
    match (groups.first().unwrap_or(&dead).as_slice(), automaton.states().len()) {
        ([first, second, ..], _) => {
            Some(Fails(format!("{} and {} accept the same words", name(*first), name(*second))))
        }
        (&[only], 2..) if !automaton.is_complete() => Some(Fails(format!("{} is dead", name(only)))),
        _ => None,
    }
}

fn of_pushdown(pda: &Pda, expected: Expected, budget: &Budget) -> Option<Objection> {
    match expected {
        Expected::Deterministic => {
            let rivals = pda.control().states().find_map(|state| pda.competing_moves(state).into_iter().next());
            let why = rivals.map_or("there are several start states".into(), |rivals| {
                format!("see {}", list(rivals, |step| ticked(&wording::stack_step(pda, step))))
            });
            (!pda.is_deterministic()).then_some(Fails(why))
        }
        Expected::Class(Class::Regular) | Expected::NotRegular => {
            of_regularity(Language::Pushdown(pda), expected, budget)
        }
        Expected::Minimal | Expected::Unambiguous => Some(Undecided("that is not tested for pushdown automata".into())),
        Expected::Class(_) | Expected::Empty => {
            pda.to_grammar(budget).map_or_else(|_| over_budget(), |grammar| of_language(grammar, expected, budget))
        }
    }
}

fn of_regularity(language: Language, expected: Expected, budget: &Budget) -> Option<Objection> {
    match (language.regularity(budget), matches!(expected, Expected::NotRegular)) {
        (RegularityVerdict::Regular { proof, .. }, true) => Some(Fails(format!("it is regular, since {proof}"))),
        (RegularityVerdict::NotRegular { proof, .. }, false) => Some(Fails(proof)),
        (RegularityVerdict::Unknown, _) => Some(Undecided("no proof was found either way".into())),
        _ => None,
    }
}

/// What can be asked of an automaton through its grammar.
fn of_language(grammar: &Grammar, expected: Expected, budget: &Budget) -> Option<Objection> {
    match expected {
        Expected::Empty => shortest_word(grammar, budget, |word| wording::terminals(grammar, word)),
        Expected::Class(Class::Finite) => {
            (!grammar.is_finite()).then(|| Fails("the language has infinitely many words".into()))
        }
        _ => Some(Fails("that is said of grammars".into())),
    }
}

/// Refutes `empty`.
fn shortest_word(grammar: &Grammar, budget: &Budget, spell: impl Fn(&[Terminal]) -> String) -> Option<Objection> {
    let example = grammar.shortest_words(grammar.start(), 1, budget).pop();
    let why = example
        .map_or("there is a word, though too long to show".into(), |word| format!("`{}` is a word", spell(&word)));
    grammar.is_productive(grammar.start()).then_some(Fails(why))
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{diagnostics, none};

    #[test]
    fn grammars() {
        diagnostics(
            "assertion-failed",
            "# @expect ll1 lalr1 cnf unambiguous empty finite ll2\nE -> E + E | a",
            expect![[r#"
                1 «ll1» `@expect ll1` fails: there are conflicts in `E`.
                1 «lalr1» `@expect lalr1` fails: an LALR(1) parser cannot choose between `E → E + E •` and `E → E • + E`.
                1 «cnf» `@expect cnf` fails: `E → E + E` does not have that form.
                1 «unambiguous» `@expect unambiguous` fails: `E + E + E` can be read as `(E + E) + E` or as `E + (E + E)`, so the word `a + a + a` has two parse trees.
                1 «empty» `@expect empty` fails: `a` is a word.
                1 «finite» `@expect finite` fails: the language has infinitely many words.
                1 «ll2» `@expect ll2` fails: there is no such class. There are `ll1`, `lr0`, `slr1`, `lalr1`, `lr1`, `cnf`, `gnf`, `strongly-right-linear`, `right-linear`, `left-linear`, `finite`, `regular`, `not-regular`, `unambiguous`, `deterministic`, `minimal`, `empty`.
            "#]],
        );
        diagnostics(
            "assertion-failed",
            "# @expect regular not-regular\nS → aSb | ε",
            expect![[r#"
                1 «regular» `@expect regular` fails: the language has `a`ⁱ `b`ʲ whenever i = j, and never when i > j. So for all m < n the suffix `b`ᵐ tells `a`ᵐ from `a`ⁿ, and an automaton would need a state for each of these prefixes (Myhill–Nerode).
            "#]],
        );
        diagnostics(
            "assertion-failed",
            "# @expect regular not-regular\nS → aSb | aS | Sb | c",
            expect![[r#"
            1 «not-regular» `@expect not-regular` fails: it is regular, since the grammar is proved equal to a finite automaton of 2 states.
        "#]],
        );
        let not_copies = "# @expect not-regular\nS → AB | BA | A | B\nA → XAX | a\nB → XBX | b\nX → a | b";
        diagnostics(
            "assertion-undecided",
            not_copies,
            expect![[r#"
            1 «not-regular» `@expect not-regular` is undecided: no proof was found either way.
        "#]],
        );
        none("assertion-failed", "# @expect ll1 lr1 deterministic unambiguous\nS → aSb | ε");
        none("assertion-failed", "# @accept b\nS -> a\nS -> 'b");
    }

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
                1 «regular» `@expect regular` fails: the language has `a` `a`ⁱ `b` `b`ʲ whenever i = j, and never when i < j. So for all m < n the suffix `b` `b`ⁿ tells `a` `a`ᵐ from `a` `a`ⁿ, and an automaton would need a state for each of these prefixes (Myhill–Nerode).
            "#]],
        );
    }
}
