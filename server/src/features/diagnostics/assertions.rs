//! `assertion-failed` and `assertion-undecided`: the tests that a file carries in `@accept`, `@reject` and `@expect`.

use sentential_engine::Budget;
use sentential_engine::grammar::{Ambiguity, LrClass, Verdict, Wanted};
use sentential_engine::syntax::{AutomatonFile, Directive, GrammarFile, Reading, Span};

use super::{Code, Finding, Report, Speller, ambiguous};
use crate::features::classes::{self, Class};
use crate::features::membership::{self, Answer};
use crate::features::wording::{self, list, sequence, ticked};
use crate::features::{derivations, listed_names};

/// What `@expect` takes besides the classes.
pub const PROPERTIES: [&str; 4] = ["unambiguous", "deterministic", "minimal", "empty"];
const MAX_DERIVATION: usize = 12;

/// A directive that does not hold, or may not. It is found again by its text, so that it survives edits elsewhere.
#[derive(Clone, Debug)]
pub struct Objection {
    name: String,
    argument: String,
    /// Within the argument.
    span: Span,
    failed: bool,
    message: String,
}

/// A claim that holds has no verdict to report: whether it is disproved, and why.
type Outcome = Option<(bool, String)>;

fn objection(directive: &Directive, span: Span, (failed, message): (bool, String)) -> Objection {
    Objection { name: directive.name.clone(), argument: directive.argument.clone(), span, failed, message }
}

pub(super) fn check(reading: &Reading, objections: &[&[Objection]], report: &mut Report) {
    for (code, failed) in [(Code::AssertionFailed, true), (Code::AssertionUndecided, false)] {
        let places = reading.directives().iter().flat_map(|directive| {
            let own = objections
                .iter()
                .copied()
                .flatten()
                .filter(|found| found.name == directive.name && found.argument == directive.argument);
            let from = directive.argument_span().start;
            let place = move |span: Span| {
                if span.start == span.end { directive.span } else { Span::new(from + span.start, from + span.end) }
            };
            own.filter(|found| found.failed == failed).map(move |found| (place(found.span), found))
        });
        report.add(code, places, |found| Finding::new(&found.message));
    }
}

/// Each distinct directive of these names. While rules are missing, a failure would say nothing of the real grammar.
fn claims<'a>(reading: &'a Reading, names: &'a [&str]) -> impl Iterator<Item = &'a Directive> {
    let is_whole = !reading.problems().iter().any(|problem| problem.is_error());
    let mut seen = std::collections::HashSet::new();
    reading.directives().iter().filter(move |directive| {
        is_whole && names.contains(&&*directive.name) && seen.insert((&directive.name, &directive.argument))
    })
}

pub fn test_words(reading: &Reading, budget: &Budget) -> Vec<Objection> {
    let test = |directive: &Directive| {
        let (typed, accept) = (&directive.argument, directive.name == "accept");
        let (whole, word) = (Span::new(0, typed.len()), if typed.is_empty() { "ε" } else { typed });
        let accepted = |steps: Vec<String>| {
            (true, format!("`{word}` should be rejected, but is accepted: `{}`.", sequence(steps.iter(), " ⇒ ")))
        };
        let (span, outcome) = match (membership::test(reading, typed, budget), reading) {
            (Answer::Undecided, _) => {
                (whole, (false, format!("Whether `{word}` is a word could not be decided within the budget.")))
            }
            (Answer::Rejected(span, why), _) if accept => (span, (true, format!("`{word}` is not accepted: {why}."))),
            (Answer::Reached(steps), _) if !accept => (whole, accepted(steps)),
            (Answer::Parsed(trees), Reading::Grammar(file)) if !accept => (
                whole,
                accepted(derivations::forms(Speller(file), &derivations::leftmost(&trees[0]), true, MAX_DERIVATION)),
            ),
            _ => return None,
        };
        Some(objection(directive, span, outcome))
    };
    claims(reading, &["accept", "reject"]).filter_map(test).collect()
}

pub fn test_expectations(
    reading: &Reading,
    ambiguity: Option<&Ambiguity>,
    budget: &impl Fn() -> Budget,
) -> Vec<Objection> {
    let mut objections = Vec::new();
    for directive in claims(reading, &["equals", "subset-of"]) {
        let message = format!("`@{}` is not checked: Sentential does not compare languages.", directive.name);
        objections.push(objection(directive, Span::default(), (false, message)));
    }
    let known = || classes::ALL.iter().map(|class| class.0).chain(PROPERTIES);
    for directive in claims(reading, &["expect"]) {
        let mut from = 0;
        for word in listed_names(directive) {
            from += directive.argument[from..].find(word).unwrap_or(0);
            let outcome = match reading {
                _ if !known().any(|name| name == word) => Some((
                    true,
                    format!("there is no such class. There are {}", known().map(ticked).collect::<Vec<_>>().join(", ")),
                )),
                Reading::Grammar(file) => of_grammar(file, word, ambiguity, &budget()),
                Reading::Automaton(file) => of_automaton(file, word),
                _ => Some((false, "the grammar is not context-free".into())),
            };
            let worded = |(failed, why): (bool, String)| {
                (
                    failed,
                    format!(
                        "`@expect {word}` {}: {}.",
                        if failed { "fails" } else { "is undecided" },
                        why.trim_end_matches('.')
                    ),
                )
            };
            objections.extend(
                outcome.map(|outcome| objection(directive, Span::new(from, from + word.len()), worded(outcome))),
            );
            from += word.len();
        }
    }
    objections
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
        "empty" => {
            let example = grammar.shortest_words(grammar.start(), 1, budget).pop();
            let why = example.map_or("the start symbol derives a word".into(), |word| {
                format!("`{}` is a word", speller.word(&word))
            });
            return grammar.is_productive(grammar.start()).then_some((true, why));
        }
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
        None if name == "regular" => Some((false, "no proof applies, and that does not show the opposite".into())),
        None => Some((false, "the test does not fit the budget".into())),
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

fn of_automaton(file: &AutomatonFile, name: &str) -> Outcome {
    let automaton = file.automaton();
    match name {
        "regular" => None,
        "deterministic" => {
            let choice = automaton.states().find_map(|state| automaton.choice_at(state));
            let why = choice.map_or("there are several start states".into(), |choice| {
                format!("see {}", list(choice.moves, |step| ticked(&wording::step(automaton, step))))
            });
            (!automaton.is_deterministic()).then_some((true, why))
        }
        "empty" => {
            let word =
                automaton.starts().iter().filter_map(|&start| automaton.word_from(start)).min_by_key(Vec::len)?;
            Some((true, format!("`{}` is a word", wording::letters(automaton, &word))))
        }
        "minimal" | "finite" | "unambiguous" => Some((false, "Sentential does not test that for automata".into())),
        _ => Some((true, "that is said of grammars".into())),
    }
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::features::fixture::{diagnostics, none};

    #[test]
    fn a_failed_accept_points_at_the_terminal() {
        let text = "# @accept a + + a\n# @accept a+\n# @accept a + b\n# @accept (a+a)\n# @accept\nE -> E + T | T\nT -> a | ( E )";
        diagnostics(
            "assertion-failed",
            text,
            expect![[r#"
            1 «+» `a + + a` is not accepted: parsing stops at `+` (terminal 3); expected `a`, `(`.
            2 «+» `a+` is not accepted: the word ends too soon; expected `a`, `(`.
            3 «b» `a + b` is not accepted: `b` is no terminal of this file.
            5 «@accept» `ε` is not accepted: the word ends too soon; expected `a`, `(`.
        "#]],
        );
    }

    #[test]
    fn a_failed_reject_shows_the_derivation() {
        diagnostics(
            "assertion-failed",
            "# @reject aabb\n# @reject aab\n# @reject c\n# @accept ε\nS → aSb | ε",
            expect![[r#"
                1 «aabb» `aabb` should be rejected, but is accepted: `S ⇒ aSb ⇒ aaSbb ⇒ aabb`.
            "#]],
        );
        diagnostics(
            "assertion-failed",
            "# @reject ab\n# @accept b\n(START) |- p\np a q\nq b q\nq -| (FINAL)",
            expect![[r#"
                1 «ab» `ab` should be rejected, but is accepted: `{p} ⇒ {q} ⇒ {q}`.
                2 «b» `b` is not accepted: parsing stops at `b` (terminal 1); expected `a`.
            "#]],
        );
    }

    #[test]
    fn type_1_grammars_are_decided() {
        let text = "# @accept aabbcc\n# @reject aabbc\n# @reject abc\nS → aSBC | aBC\nCB → BC\naB → ab\nbB → bb\nbC → bc\ncC → cc";
        diagnostics(
            "assertion-failed",
            text,
            expect![[r#"
            3 «abc» `abc` should be rejected, but is accepted: `S ⇒ aBC ⇒ abC ⇒ abc`.
        "#]],
        );
        diagnostics(
            "not-context-free",
            text,
            expect![[r#"
            5 «CB → BC» This rule has several symbols on its left, so the grammar is not context-free. It is of type 1 (context-sensitive), since no rule shortens a sentential form. Words can be tested, but nothing else is analysed.
        "#]],
        );
        none("syntax", text);
        diagnostics(
            "assertion-undecided",
            "# @accept b\nS → aSS | b\nSS → a\n# @reject bb",
            expect![[r#"
            4 «bb» Whether `bb` is a word could not be decided within the budget.
        "#]],
        );
    }

    #[test]
    fn expectations() {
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
                1 «ll2» `@expect ll2` fails: there is no such class. There are `ll1`, `lr0`, `slr1`, `lalr1`, `lr1`, `cnf`, `gnf`, `strongly-right-linear`, `right-linear`, `left-linear`, `finite`, `regular`, `unambiguous`, `deterministic`, `minimal`, `empty`.
            "#]],
        );
        diagnostics(
            "assertion-undecided",
            "# @expect regular\n# @equals other.cfg\nS → aSb | ε",
            expect![[r#"
            1 «regular» `@expect regular` is undecided: no proof applies, and that does not show the opposite.
            2 «@equals other.cfg» `@equals` is not checked: Sentential does not compare languages.
        "#]],
        );
        none("assertion-failed", "# @expect ll1 lr1 deterministic unambiguous\nS → aSb | ε");
        none("assertion-failed", "# @accept b\nS -> a\nS -> 'b");
    }
}
